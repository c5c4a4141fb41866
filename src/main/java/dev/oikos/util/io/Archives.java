package dev.oikos.util.io;

import dev.oikos.error.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;

/** Looks over a user's compressed file before anything parses what it holds. */
public final class Archives {
  private Archives() {}

  /** What a gzipped file holds. Any other file is returned as it is. */
  public static byte[] gunzipped(byte[] bytes, String name, int limit) {
    if (!GzipCompressorInputStream.matches(bytes, bytes.length)) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      byte[] content = in.readNBytes(limit);
      if (in.read() >= 0) {
        throw tooLarge(name, limit);
      }
      return content;
    } catch (IOException e) {
      throw new BadInputException(
          name + " is a .gz file that is damaged or cut short. Copy it again.");
    }
  }

  private static BadInputException tooLarge(String name, long limit) {
    return new BadInputException(
        "%s unpacks to more than the limit of %s. Keep only the sheets and columns that you need."
            .formatted(name, TextFormat.bytes((double) limit)));
  }

  /**
   * Whether each entry has the size and the checksum that it states. Throws if the entries together
   * would unpack to more than the limit.
   */
  public static boolean isWhole(byte[] bytes, String name, long limit) {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      if (entries.stream().mapToDouble(entry -> Math.abs((double) entry.getSize())).sum() > limit) {
        throw tooLarge(name, limit);
      }
      for (ZipArchiveEntry entry : entries) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          // Reading stops one byte past the stated size, however much the entry would unpack to.
          long size = IOUtils.skip(in, entry.getSize() + 1);
          if (size != entry.getSize() || in.getChecksum().getValue() != entry.getCrc()) {
            return false;
          }
        }
      }
      return true;
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }
}
