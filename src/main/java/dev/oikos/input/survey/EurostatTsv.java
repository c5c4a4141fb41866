package dev.oikos.input.survey;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Eurostat's TSV, which has commas between a row's labels and tabs between its numbers. */
final class EurostatTsv {
  /**
   * The last label's heading also names what the other columns are, as {@code geo\TIME_PERIOD}
   * does.
   */
  private static final Pattern HEADER = Pattern.compile("(\\w++(?:,\\w++){1,30})\\\\\\w++(?=\t)");

  /**
   * A colon for a missing number, or the letters that flag a number as estimated or provisional.
   */
  private static final Pattern FLAG =
      Pattern.compile("(?m)(?:(?<=\t):(?: [a-z@]*)?|(?<=\\d) [a-z]+)(?=\t|$)");

  private EurostatTsv() {}

  /** Such a table as plain CSV, and any other text as it is. */
  static String asCsv(String text) {
    Matcher header = HEADER.matcher(text);
    return header.lookingAt()
        ? header.group(1)
            + FLAG.matcher(text.substring(header.end())).replaceAll("").replace('\t', ',')
        : text;
  }
}
