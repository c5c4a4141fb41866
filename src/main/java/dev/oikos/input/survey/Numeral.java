package dev.oikos.input.survey;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parts of a written number, on the assumption that its last point or comma is the decimal
 * mark.
 *
 * @param repeated whether that mark also occurs earlier, in which case it can only be a thousands
 *     separator
 */
record Numeral(
    Amount amount,
    String whole,
    char lastMark,
    boolean repeated,
    String decimals,
    String exponent) {
  static final char NO_MARK = ' ';

  private static final Pattern GROUPED =
      Pattern.compile(
          "[1-9]\\d{0,2}(([.,'’ \\u00A0\\u202F\\u2009])\\d{2,3})?(\\2\\d{2,3})*(?<=\\d{3})");
  private static final Pattern EXPONENT = Pattern.compile("[eE][+-]?\\d{1,4}$");

  static Numeral of(String cell) {
    Amount amount = Amount.of(cell);
    String body = amount.digits();
    String exponent = "";
    if (body.indexOf('e') > 0 || body.indexOf('E') > 0) {
      Matcher matcher = EXPONENT.matcher(body);
      exponent = matcher.find() ? matcher.group() : "";
      body = body.substring(0, body.length() - exponent.length());
    }
    int at = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
    char mark = at < 0 ? NO_MARK : body.charAt(at);
    if (at < 0 || body.indexOf(mark) < at) {
      return new Numeral(amount, body, mark, at >= 0, "", exponent);
    }
    return new Numeral(
        amount, body.substring(0, at), mark, false, body.substring(at + 1), exponent);
  }

  /** NaN if it is not a number. */
  double value() {
    boolean plain = digits(whole);
    boolean valid = whole.length() < 400 && (plain || GROUPED.matcher(whole).matches());
    if (!valid || !digits(decimals) || (whole.isEmpty() && decimals.isEmpty())) {
      return Double.NaN;
    }
    double value =
        Double.parseDouble(
            (plain ? whole : whole.replaceAll("\\D", "")) + "." + decimals + exponent);
    return amount.negative() && value != 0 ? -value : value;
  }

  /** Whether its mark could be either a decimal mark or a thousands separator, as in 1.234. */
  boolean ambiguous() {
    return decimals.length() == 3
        && exponent.isEmpty()
        && !whole.isEmpty()
        && whole.length() <= 3
        && whole.charAt(0) != '0';
  }

  private static boolean digits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }
}
