package dev.oikos.util.io;

import dev.oikos.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Looks over a user's zip archive before anything parses what it holds. */
public final class Archives {
  private Archives() {}

  /**
   * Whether each entry has the size and the checksum that it states. Throws if the entries together
   * would unpack to more than the limit.
   */
  public static boolean isWhole(byte[] bytes, String name, long limit) {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      if (entries.stream().mapToDouble(entry -> Math.abs((double) entry.getSize())).sum() > limit) {
        throw new BadInputException(
            name
                + " unpacks to more than the limit of "
                + TextFormat.bytes((double) limit)
                + ". Keep only the sheets and columns that you need, or save it as CSV.");
      }
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : entries) {
        CRC32 checksum = new CRC32();
        long left = entry.getSize();
        try (InputStream in = zip.getInputStream(entry)) {
          int count;
          while (left >= 0 && (count = in.read(buffer)) >= 0) {
            checksum.update(buffer, 0, count);
            left -= count;
          }
        }
        if (left != 0 || checksum.getValue() != entry.getCrc()) {
          return false;
        }
      }
      return true;
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }
}
