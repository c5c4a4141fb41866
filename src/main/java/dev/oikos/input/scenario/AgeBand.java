package dev.oikos.input.scenario;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An age or a band of ages, as statistical offices write them: {@code 20}, {@code 20-24 years},
 * {@code <1}, {@code 85+}, the WHO's {@code AGE85PLUS} or Eurostat's {@code Y_LT1}.
 *
 * @param end the second age of a band, which some offices include and others do not; {@link #ALONE}
 *     or {@link #OPEN} if there is none
 */
record AgeBand(int first, int end) {
  static final int ALONE = -1;
  static final int OPEN = Integer.MAX_VALUE;

  private static final Pattern WORDS =
      Pattern.compile("^(aged?|y)s?|(years?|yrs?|y)(old)?$|years?");
  private static final Pattern AGE = Pattern.compile("(\\d{1,5})([.,]0{1,2}|\\.0+)?");
  private static final Pattern BAND = Pattern.compile("(\\d{1,5})(?:-|to|t)(\\d{1,5})");
  private static final Pattern BELOW = Pattern.compile("(?:<|&lt;|lt|under|lessthan)([1-9]\\d?)");
  private static final Pattern ONWARDS =
      Pattern.compile(
          "(?:>=|≥|ge)(\\d{1,5})|(\\d{1,5})(?:\\+|plus|(?:and|or|&)(?:over|older|above|more))");

  static Optional<AgeBand> of(String cell) {
    String plain =
        Normalizer.normalize(cell, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\p{Pd}−]", "-")
            .replaceAll("[\\s\\p{Cf}_']|\\.+$", "");
    String text = WORDS.matcher(plain).replaceAll("");
    Matcher found;
    if ((found = AGE.matcher(text)).matches()) {
      return Optional.of(new AgeBand(number(found, 1), ALONE));
    }
    if ((found = BAND.matcher(text)).matches() && number(found, 1) <= number(found, 2)) {
      return Optional.of(new AgeBand(number(found, 1), number(found, 2)));
    }
    if ((found = BELOW.matcher(text)).matches()) {
      return Optional.of(new AgeBand(0, number(found, 1) - 1));
    }
    return (found = ONWARDS.matcher(text)).matches()
        ? Optional.of(new AgeBand(number(found, found.group(1) == null ? 2 : 1), OPEN))
        : Optional.empty();
  }

  private static int number(Matcher found, int group) {
    return Integer.parseInt(found.group(group));
  }

  boolean isOpen() {
    return end == OPEN;
  }

  /** Whether both of its ends are written. */
  boolean isRange() {
    return end != ALONE && end != OPEN;
  }
}
