package dev.oikos.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The one place where users' files are read and decoded. */
public final class UserFiles {
  private static final int SNIFFED_BYTES = 4096;

  private UserFiles() {}

  public static byte[] bytes(Path file, long limit) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder. Name a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = Files.size(file) > limit ? null : in.readNBytes((int) limit + 1);
      if (bytes == null || bytes.length > limit) {
        throw new BadInputException(
            file + " is larger than the limit of " + TextFormat.bytes(limit) + " for such a file.");
      }
      return bytes;
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + ": " + TextFormat.reason(e) + ".");
    }
  }

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte order mark except that UTF-32 needs
   * one. Anything else is read as Windows-1252.
   */
  public static String text(byte[] bytes, String name) {
    return plain(isLegacy(bytes) ? legacy(bytes) : new String(bytes, charset(bytes)), name);
  }

  /** A file's decoded text, with one kind of line end and no marks of its start or end. */
  public static String plain(String text, String name) {
    if (text.indexOf('\0') >= 0 || text.startsWith("PK\3\4")) {
      throw new BadInputException(
          name
              + " is not a text file. Save it as plain text in UTF-8, or a table as CSV, .xlsx or .dta.");
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Whether the bytes are in no Unicode encoding, so that their code page can only be assumed. */
  public static boolean isLegacy(byte[] bytes) {
    if (!charset(bytes).equals(UTF_8)) {
      return false;
    }
    java.nio.charset.CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(SNIFFED_BYTES);
    java.nio.charset.CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return result.isError();
  }

  /**
   * The warning for a file that {@link #isLegacy} holds for, whose names may have been decoded
   * wrongly.
   */
  public static String legacyNote(Path file) {
    return file.getFileName()
        + " is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.";
  }

  /** Keeps what is UTF-8, as in a file with one stray byte, and reads the rest as Windows-1252. */
  public static String legacy(byte[] bytes) {
    java.nio.charset.CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    Charset western = Charset.forName("windows-1252");
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, western));
    }
    return out.flip().toString();
  }

  private static Charset charset(byte[] bytes) {
    int mark = bytes.length < 4 ? 0 : ByteBuffer.wrap(bytes).getInt();
    if (mark == 0xFFFE0000 || mark == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    if (mark >>> 16 == 0xFFFE || mark >>> 16 == 0xFEFF) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
    for (int i = 0; i < sniffed; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > sniffed / 4) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return UTF_8;
  }

  /** The first 16 hexadecimal digits of the SHA-256 digest. */
  public static String fingerprint(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads and decodes a file. */
  public static String text(Path file, long limit) {
    return text(bytes(file, limit), file.toString());
  }
}
