package dev.oikos.language.syntax;

/**
 * Where something stands in a text.
 *
 * @param line from 1; 0 in a rule, which has only one
 * @param column from 1, in characters
 * @param text that of the whole line
 */
public record Place(String file, int line, int column, String text) {
  private static final int SHOWN_BEFORE = 70;
  private static final int SHOWN = 110;

  /** A message that begins with this place, and ends with the line and a mark under the column. */
  public String tell(String message) {
    int[] all = text.replaceAll("[\\p{Cc}\\p{Cf}]", " ").codePoints().toArray();
    int from = Math.min(all.length, all.length > SHOWN ? Math.max(0, column - SHOWN_BEFORE) : 0);
    String shown = new String(all, from, Math.min(SHOWN, all.length - from));
    return "%s, %scolumn %s: %s\n    %s\n    %s^"
        .formatted(
            file,
            line == 0 ? "" : "line " + line + ", ",
            column,
            message,
            shown.stripTrailing(),
            " ".repeat(column - 1 - from));
  }
}
