package dev.oikos.input.survey;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A written number, on the assumption that its last point or comma is the decimal mark. It may have
 * a currency, and a sign or the brackets with which accounts mark a negative.
 *
 * @param value NaN if it is not a number
 * @param currency empty if none is written
 * @param repeated whether the last mark also occurs earlier, in which case it can only be a
 *     thousands separator
 * @param ambiguous whether that mark could be either a decimal mark or a thousands separator, as in
 *     1.234
 */
record Numeral(double value, String currency, char lastMark, boolean repeated, boolean ambiguous) {
  static final char NO_MARK = ' ';

  private static final Numeral NONE = exactly(Double.NaN);
  private static final Pattern GROUPED =
      Pattern.compile(
          "[1-9]\\d{0,2}(([.,'’ \\u00A0\\u202F\\u2009])\\d{2,3})?(\\2\\d{2,3})*(?<=\\d{3})");
  private static final Pattern SPACES = Pattern.compile("\\p{Z}");
  private static final Pattern EXPONENT = Pattern.compile("[eE][+-]?\\d{1,4}$");

  private static final Pattern CURRENCY =
      Pattern.compile(
          "[A-Z]{0,3}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|RMB|CAD|AUD|SEK|NOK|DKK|PLN|CZK|RUB|INR|BRL"
              + "|kr\\.?|Fr\\.|zł|Kč|Ft|руб\\.?|р\\.|[元円원]");

  /** Hyphens, dashes and minus signs. */
  private static final String MINUSES = "\u2010\u2011\u2012\u2013\u2212\uFE63";

  /** What may surround the digits, for which # stands. */
  private static final Set<String> POSITIVE = Set.of("#", "+#");

  private static final Set<String> NEGATIVE = Set.of("-#", "#-", "(#)");

  /** Stands for the currency while the rest is taken apart. */
  private static final String SIGN = "¤";

  /** A number whose marks leave no doubt. */
  static Numeral exactly(double value) {
    return new Numeral(value, "", NO_MARK, false, false);
  }

  static Numeral of(String cell) {
    if (cell.chars().allMatch(c -> (c >= '0' && c <= '9') || c == '.')) {
      return parse(cell, false, "");
    }
    String text = narrow(cell);
    String currency = "";
    if (text.chars().anyMatch(c -> c == '$' || c > '9')) {
      Matcher found = CURRENCY.matcher(text);
      if (found.find()) {
        currency = found.group();
        text = found.replaceFirst(SIGN);
      }
    }
    int from = 0;
    int to = text.length();
    while (from < to && surrounds(text.charAt(from))) {
      from++;
    }
    while (to > from && surrounds(text.charAt(to - 1))) {
      to--;
    }
    String around = text.substring(0, from) + "#" + text.substring(to);
    String shape =
        SPACES.matcher(currency.isEmpty() ? around : around.replaceFirst(SIGN, "")).replaceAll("");
    boolean negative = NEGATIVE.contains(shape);
    if (from == to && !currency.isEmpty() && shape.equals("-#")) {
      // Accounts write zero as a dash beside the currency.
      return parse("0", false, currency);
    }
    return negative || POSITIVE.contains(shape)
        ? parse(text.substring(from, to), negative, currency)
        : NONE;
  }

  /** Reads what is left without the sign and the currency, which need not be a number. */
  private static Numeral parse(String text, boolean negative, String currency) {
    boolean scientific = text.indexOf('e') > 0 || text.indexOf('E') > 0;
    String body = scientific ? EXPONENT.matcher(text).replaceFirst("") : text;
    String exponent = text.substring(body.length());
    int at = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
    char mark = at < 0 ? NO_MARK : body.charAt(at);
    boolean repeated = at >= 0 && body.indexOf(mark) < at;
    String whole = at < 0 || repeated ? body : body.substring(0, at);
    String decimals = at < 0 || repeated ? "" : body.substring(at + 1);
    boolean plain = digits(whole);
    boolean valid = whole.length() < 400 && (plain || GROUPED.matcher(whole).matches());
    if (!valid || !digits(decimals) || (whole.isEmpty() && decimals.isEmpty())) {
      return NONE;
    }
    double size =
        Double.parseDouble(
            (plain ? whole : whole.replaceAll("\\D", "")) + "." + decimals + exponent);
    boolean leadsThousands = !whole.isEmpty() && whole.length() <= 3 && whole.charAt(0) != '0';
    boolean ambiguous = leadsThousands && decimals.length() == 3 && exponent.isEmpty();
    return new Numeral(negative && size != 0 ? -size : size, currency, mark, repeated, ambiguous);
  }

  private static boolean digits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static boolean surrounds(char c) {
    return "+-()".indexOf(c) >= 0 || c == SIGN.charAt(0) || Character.isSpaceChar(c);
  }

  /** The text with plain minuses, and with ASCII in place of East Asia's full-width forms. */
  static String narrow(String cell) {
    char[] text = cell.toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] >= '\uFF01' && text[i] <= '\uFF5E') {
        text[i] = (char) (text[i] - '\uFF01' + '!');
      } else if (text[i] == '\uFFE5') {
        text[i] = '¥';
      } else if (MINUSES.indexOf(text[i]) >= 0) {
        text[i] = '-';
      }
    }
    return new String(text);
  }
}
