package dev.oikos.input.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decodes a table's text, in the encoding that the user names or else as {@link UserFiles} does.
 */
final class TextDecoder {
  /** Stands for text that cannot be read. */
  static final String UNREADABLE = "\uFFFD";

  /** Encodings to which Windows adds characters, while files that use those keep the old name. */
  private static final Map<String, List<String>> EXTENDED =
      Map.of(
          "Shift_JIS", List.of("windows-31j"),
          "GB2312", List.of("GB18030", "x-mswin-936"),
          "GBK", List.of("GB18030", "x-mswin-936"),
          "EUC-KR", List.of("x-windows-949"),
          "Big5", List.of("x-windows-950"));

  /** The encodings that a message may suggest. */
  private static final List<String> COMMON =
      List.of(
          "GBK",
          "Shift_JIS",
          "windows-1251",
          "Big5",
          "EUC-KR",
          "windows-1250",
          "windows-1253",
          "windows-1254",
          "windows-1255",
          "windows-1256",
          "windows-1257",
          "EUC-JP",
          "KOI8-R");

  private static final Pattern BYTE_ORDER_MARK =
      Pattern.compile("\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF|\\x00\\x00\\xFE\\xFF");

  private final String file;
  private final UserTable.EncodingChoice choice;

  /** The named encoding and then its extensions; empty if none is named. */
  private final List<Charset> charsets;

  private final List<String> notes = new ArrayList<>();
  private boolean guessed;

  TextDecoder(String file, UserTable.EncodingChoice choice) {
    this.file = file;
    this.choice = choice;
    if (choice.name().isEmpty()) {
      charsets = List.of();
      return;
    }
    Charset named = find(choice);
    Stream<String> extended = EXTENDED.getOrDefault(named.name(), List.of()).stream();
    charsets =
        Stream.concat(Stream.of(named), extended.filter(Charset::isSupported).map(Charset::forName))
            .toList();
  }

  private static Charset find(UserTable.EncodingChoice choice) {
    Map<String, Charset> known = new HashMap<>();
    for (Charset charset : Charset.availableCharsets().values()) {
      charset.aliases().stream()
          .sorted()
          .forEach(alias -> known.putIfAbsent(plain(alias), charset));
      known.put(plain(charset.name()), charset);
    }
    // Java takes cp932 and its like for IBM's code pages, while users mean those of Windows.
    String name = plain(choice.name()).replaceFirst("^utf8(sig|bom)$", "utf8");
    Charset found = known.getOrDefault(name.replaceFirst("^cp", "ms"), known.get(name));
    if (found == null) {
      throw new BadInputException(
          choice.option()
              + " cannot be "
              + TextFormat.quote(choice.name())
              + "."
              + TextFormat.suggestion(choice.name(), COMMON)
              + " Name an encoding that Java knows, such as UTF-8, windows-1252, "
              + TextFormat.list(COMMON)
              + ".");
    }
    return found;
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }

  /** Decodes a whole text file. */
  String file(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
    boolean marked = BYTE_ORDER_MARK.matcher(start).lookingAt();
    if (charsets.isEmpty() || marked) {
      if (!namesUnicode()) {
        ignore("it begins with Unicode's byte order mark");
      }
      guessed = UserFiles.isLegacy(bytes);
      return UserFiles.text(bytes, file);
    }
    String furthest = "";
    for (Charset charset : charsets) {
      Decoded decoded = decode(bytes, charset, true);
      if (decoded.whole) {
        noteIfUtf8(bytes);
        return UserFiles.plain(decoded.text, file);
      }
      furthest = decoded.text.length() > furthest.length() ? decoded.text : furthest;
    }
    throw new BadInputException(
        file + ", line " + (furthest + ".").lines().count() + ": " + misfit());
  }

  /**
   * Decodes one text of a binary file, which may be cut off in the middle of a character.
   *
   * @param unicode whether the file's format prescribes UTF-8, which is then tried first
   * @return empty if the text is not in the named encoding
   */
  Optional<String> field(byte[] bytes, boolean unicode) {
    String text = new String(bytes, UTF_8);
    boolean valid = !text.contains(UNREADABLE);
    if (valid && (unicode || charsets.isEmpty() || TextFormat.isAscii(text))) {
      return Optional.of(text);
    }
    if (charsets.isEmpty()) {
      guessed = true;
      return Optional.of(UserFiles.legacy(bytes));
    }
    return charsets.stream()
        .map(charset -> decode(bytes, charset, false))
        .filter(Decoded::whole)
        .map(Decoded::text)
        .findFirst();
  }

  /** The text as far as it could be decoded, and whether that is all of it. */
  private record Decoded(String text, boolean whole) {}

  private static Decoded decode(byte[] bytes, Charset charset, boolean complete) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(Math.min(bytes.length + 4, 1 << 16));
    StringBuilder text = new StringBuilder();
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), complete);
      text.append(out.flip());
    } while (result.isOverflow());
    return new Decoded(text.toString(), !result.isError());
  }

  private boolean namesUnicode() {
    return charsets.stream().allMatch(charset -> charset.name().contains("UTF"));
  }

  private void noteIfUtf8(byte[] bytes) {
    if (!namesUnicode()
        && !UserFiles.isLegacy(bytes)
        && IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] < 0)) {
      notes.add(
          file
              + " was read as "
              + choice.name()
              + ", but looks like UTF-8. If names look wrong, remove "
              + choice.option()
              + ".");
    }
  }

  /** Warns that the named encoding, if there is one, is not used. */
  void ignore(String reason) {
    if (!charsets.isEmpty()) {
      notes.add(choice.option() + " has no effect on " + file + ": " + reason + ".");
    }
  }

  /** Says that some text is not in the named encoding. */
  String misfit() {
    return "the text is not in "
        + choice.name()
        + ". Set "
        + choice.option()
        + " to the encoding in which the file was saved.";
  }

  List<String> notes() {
    return notes;
  }

  /**
   * Sentences on the encoding for a message about garbled text, each after a space. There are none
   * if the text so far was Unicode.
   */
  String advice() {
    if (!charsets.isEmpty() && !guessed) {
      return " The file was read as "
          + choice.name()
          + ". If text looks wrong, check "
          + choice.option()
          + ".";
    }
    if (!guessed) {
      return "";
    }
    return " The file is not UTF-8, and was read as Windows-1252. If text looks wrong, "
        + (choice.option().isEmpty()
            ? ""
            : "set "
                + choice.option()
                + " to its encoding, such as GBK, Shift_JIS or windows-1251, or ")
        + "save it as UTF-8.";
  }

  /** As {@link #advice()}, but names the encoding in which one of the texts is the wanted one. */
  String advice(String wanted, Collection<String> texts) {
    Set<String> keys = Heading.keys(texts);
    boolean open = charsets.isEmpty() && !choice.option().isEmpty() && !TextFormat.isAscii(wanted);
    return COMMON.stream()
        .filter(name -> open && Charset.isSupported(name))
        .filter(name -> Charset.forName(name).newEncoder().canEncode(wanted))
        .filter(
            name ->
                keys.contains(
                    Heading.key(UserFiles.legacy(wanted.getBytes(Charset.forName(name))))))
        .findFirst()
        .map(
            name ->
                " It is there if the file is read as "
                    + name
                    + ". Set "
                    + choice.option()
                    + " = "
                    + name
                    + ".")
        .orElseGet(this::advice);
  }

  /** Whether any text so far was not Unicode, and was taken for Windows-1252. */
  boolean guessed() {
    return guessed;
  }
}
