package dev.oikos.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;
import org.apache.commons.lang3.StringUtils;

/** The one place where users' files are read and decoded. */
public final class UserFiles {
  private static final Charset WESTERN = Charset.forName("windows-1252");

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
      throw unreadable(file.toString(), e);
    }
  }

  public static BadInputException unreadable(String name, IOException e) {
    return new BadInputException("Cannot read " + name + ": " + TextFormat.reason(e) + ".");
  }

  /** Decodes Unicode or Windows-1252. UTF-16 and UTF-32 need a byte order mark. */
  public static String text(byte[] bytes, String name) {
    return text(bytes, usualCharset(bytes), name);
  }

  /** A file's text, with one kind of line end. A byte order mark overrules the encoding. */
  public static String text(byte[] bytes, Charset charset, String name) {
    String text;
    try {
      text =
          IOUtils.toString(XmlStreamReader.builder().setByteArray(bytes).setCharset(charset).get());
    } catch (IOException e) {
      throw unreadable(name, e);
    }
    if (text.indexOf('\0') >= 0 || text.startsWith("PK\3\4")) {
      throw new BadInputException(
          name
              + " is not a text file, or is UTF-16 without a byte order mark. Save it as plain text in UTF-8, or a table as CSV, .xlsx or .dta.");
    }
    return StringUtils.strip(text, "\uFEFF\u001A").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The encoding of text for which none is named: Windows-1252 unless it is valid UTF-8. */
  public static Charset usualCharset(byte[] bytes) {
    return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8)) ? UTF_8 : WESTERN;
  }

  /** The first 16 hexadecimal digits of the SHA-256 digest. */
  public static String fingerprint(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  public static String fingerprint(String text) {
    return fingerprint(text.getBytes(UTF_8));
  }

  /** Refuses a stored file whose format is later than the latest that this release reads. */
  public static void checkFormat(Path file, int format, int latest) {
    if (format > latest) {
      throw new BadInputException(file + " has format " + format + ", which needs a newer Oikos.");
    }
  }

  /** Reads and decodes a file. */
  public static String text(Path file, long limit) {
    return text(bytes(file, limit), file.toString());
  }
}
