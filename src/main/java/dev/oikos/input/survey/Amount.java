package dev.oikos.input.survey;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A written number apart from what surrounds it: a sign or the brackets with which accounts mark a
 * negative, and a currency.
 *
 * @param digits the rest, which need not be a number
 * @param currency empty if none is written
 */
record Amount(boolean negative, String digits, String currency) {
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

  static Amount of(String cell) {
    if (cell.chars().allMatch(c -> (c >= '0' && c <= '9') || c == '.')) {
      return new Amount(false, cell, "");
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
    StringBuilder shape = new StringBuilder();
    String around = text.substring(0, from) + "#" + text.substring(to);
    (currency.isEmpty() ? around : around.replaceFirst(SIGN, ""))
        .chars()
        .filter(c -> !Character.isSpaceChar(c))
        .forEach(shape::appendCodePoint);
    boolean negative = NEGATIVE.contains(shape.toString());
    if (from == to && !currency.isEmpty() && shape.toString().equals("-#")) {
      // Accounts write zero as a dash beside the currency.
      return new Amount(false, "0", currency);
    }
    return negative || POSITIVE.contains(shape.toString())
        ? new Amount(negative, text.substring(from, to), currency)
        : new Amount(false, "", "");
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
