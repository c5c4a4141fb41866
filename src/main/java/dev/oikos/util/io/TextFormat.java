package dev.oikos.util.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Numbers and names as text. */
public final class TextFormat {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 30;

  private TextFormat() {}

  /** The shortest digits that read back as the same double, alike on every JDK. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return NumberOutput.toString(value, true);
  }

  /** Four significant digits, for people. */
  public static String brief(double value) {
    return readable(value, 4);
  }

  /**
   * A number to so many significant digits for people to read, such as 1.5 × 10⁻⁷ if it is very
   * small or large.
   */
  public static String readable(double value, int digits) {
    String[] parts = rounded(value, digits).split("E\\+?");
    return parts.length == 1
        ? parts[0]
        : parts[0] + " × 10" + StringUtils.replaceChars(parts[1], "-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹");
  }

  /**
   * A number to so many significant digits, in a form that a scenario file accepts. One that is not
   * finite gets a word instead, here and in all the forms for people.
   */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : "unbounded";
    }
    BigDecimal number = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) > 1e-6 && Math.abs(value) < 1e12);
    return plain ? number.toPlainString() : number.toString();
  }

  /** A number to so many decimal places. */
  public static String places(double value, int places) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + places + "f", value)
        : brief(value);
  }

  public static String percent(double share) {
    return readable(100 * share, 2) + (Double.isFinite(100 * share) ? "%" : "");
  }

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  public static String bytes(double bytes) {
    return bytes >= 1e9 ? rounded(bytes / 1e9, 3) + " GB" : rounded(bytes / 1e6, 3) + " MB";
  }

  /** A user's text inside a message: cut short, and with no control characters. */
  public static String quote(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + cut.replaceAll("\\p{Cc}", "?") + '"';
  }

  public static String list(Collection<String> names) {
    String shown = names.stream().limit(LONGEST_LIST).collect(Collectors.joining(", "));
    return shown.replaceAll("\\p{Cc}", "?") + (names.size() > LONGEST_LIST ? ", ..." : "");
  }

  /** " Did you mean x?" if one of the names is near, and otherwise nothing. */
  public static String suggestion(String given, Collection<String> names) {
    String plain = given.toLowerCase(Locale.ROOT).replace('_', '-');
    int best = Math.max(2, plain.length() / 3) + 1;
    LevenshteinDistance measure = new LevenshteinDistance(best);
    String suggestion = "";
    for (String name : names) {
      int distance = measure.apply(plain, name.toLowerCase(Locale.ROOT).replace('_', '-'));
      if (distance >= 0 && distance < best) {
        best = distance;
        suggestion = " Did you mean " + name + "?";
      }
    }
    return suggestion;
  }

  /** The name with the least edit distance from the given text, however large that distance is. */
  public static String nearest(String given, Collection<String> names) {
    LevenshteinDistance measure = LevenshteinDistance.getDefaultInstance();
    String plain = given.toLowerCase(Locale.ROOT);
    return Collections.min(
        names,
        Comparator.comparingInt(name -> measure.apply(plain, name.toLowerCase(Locale.ROOT))));
  }

  /** An enum constant as a scenario spells it. */
  public static String keyword(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A Java name as files and Python spell it, such as {@code rental_rate}. */
  public static String snakeCase(String name) {
    return name.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
  }

  /** Why a file could not be used, without the name of an exception. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }

  public static boolean isAscii(String text) {
    return text.chars().allMatch(c -> c < 128);
  }

  /** Numbers in brackets, each with all its digits. */
  public static String exact(double[] values) {
    return Arrays.stream(values).mapToObj(TextFormat::exact).toList().toString();
  }
}
