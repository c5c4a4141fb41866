package dev.oikos.input.survey;

import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What may stand between the cells of a text table. Of two that fit alike, the first is taken. */
enum Separator {
  COMMA(',', ""),
  SEMICOLON(';', ""),
  TAB('\t', ""),
  BAR('|', ""),
  SPACES('\t', "[ \t]+"),
  /** For aligned columns whose headings have spaces in them. */
  WIDE_SPACES('\t', "[ \t]{2,}|\t");

  /** The character at which the parser splits the text that {@link #prepare} returns. */
  final char mark;

  private final String spaces;

  Separator(char mark, String spaces) {
    this.mark = mark;
    this.spaces = spaces;
  }

  /** Whether any number of spaces separate two cells, so that an empty cell cannot be seen. */
  boolean isSpace() {
    return !spaces.isEmpty();
  }

  /** The text with one mark in place of each run of separating spaces. */
  String prepare(String text) {
    if (!isSpace()) {
      return text;
    }
    Pattern quotedOrGap = Pattern.compile("(\"[^\"]*+\")|" + spaces);
    Function<MatchResult, String> marked = found -> found.start(1) < 0 ? "\t" : "$1";
    return text.lines()
        .map(line -> quotedOrGap.matcher(line.strip()).replaceAll(marked))
        .collect(Collectors.joining("\n"));
  }
}
