package dev.oikos.input.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The encoding of a CSV or Stata file's text.
 *
 * @param name empty for Unicode or Windows-1252
 * @param option how a user names it; empty if there is no way
 */
public record Encoding(String name, String option) {
  /** For a file whose encoding the user cannot name. */
  public static final Encoding USUAL = new Encoding("", "");

  /** Stands for bytes that are no text in the encoding. */
  static final String UNREADABLE = "\uFFFD";

  private static final String EXAMPLES = "GBK, Shift_JIS, windows-31j or windows-1251";

  public Encoding {
    if (!name.isEmpty()) {
      String problem =
          "%s cannot be %s. Name an encoding that Java knows, such as UTF-8, %s."
              .formatted(option, TextFormat.quote(name), EXAMPLES);
      name = charset(name).orElseThrow(() -> new BadInputException(problem)).name();
    }
  }

  /** The encoding of a name, whatever its case and punctuation. */
  private static Optional<Charset> charset(String name) {
    // Java takes cp932 and its like for IBM's code pages, while users mean those of Windows.
    String given = plain(name).replaceFirst("^utf8(sig|bom)$", "utf8");
    return Stream.of(given.replaceFirst("^cp", "ms"), given).flatMap(Encoding::named).findFirst();
  }

  private static Stream<Charset> named(String wanted) {
    Predicate<String> fits = name -> plain(name).equals(wanted);
    return Charset.availableCharsets().values().stream()
        .filter(known -> fits.test(known.name()) || known.aliases().stream().anyMatch(fits));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }

  /** Decodes a whole text file. */
  String file(byte[] bytes, String file) {
    return name.isEmpty()
        ? UserFiles.text(bytes, file)
        : UserFiles.text(bytes, Charset.forName(name), file);
  }

  /**
   * Decodes one text of a binary file, which may be cut off in the middle of a character.
   *
   * @param unicode whether the file's format prescribes UTF-8. Older texts in it may still be in
   *     the named encoding.
   */
  String field(byte[] bytes, boolean unicode) {
    Charset usual = UserFiles.usualCharset(bytes);
    boolean named = !name.isEmpty() && !(unicode && usual.equals(UTF_8));
    return new String(bytes, named ? Charset.forName(name) : usual)
        .replaceFirst("(?<=[^\uFFFD])\uFFFD$", "");
  }

  /** Says how to mend a cell, if some of it could not be decoded. */
  Optional<String> fault(String cell) {
    return cell.contains(UNREADABLE)
        ? Optional.of("the text cannot be decoded." + advice())
        : Optional.empty();
  }

  /** A sentence, after a space, for a message about text that may have been decoded wrongly. */
  String advice() {
    return option.isEmpty()
        ? " If text looks wrong, save the file as UTF-8."
        : " If text looks wrong, set %s to that of the file, such as %s."
            .formatted(option, EXAMPLES);
  }
}
