package dev.oikos.input.survey;

import static java.util.Objects.requireNonNull;

import dev.oikos.util.io.TextFormat;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds the values in a column of amounts that are codes for "no answer". Surveys mark those with a
 * label, or write them as a run of nines that lies far from any true amount.
 */
public record NoAnswers(UserTable table, int position, double[] values, Kind kind) {
  /** A run of this many digits is never a repeated amount by chance. */
  private static final int LONG = 5;

  /** The number of digits of each run of nines. A long one may end in 5 to 8, as codes do. */
  private static final Map<Double, Integer> RUNS = runs();

  /** What a column holds, which decides the values that it could truly have. */
  public enum Kind {
    AMOUNT,
    AGE,
    /** Many rows may share any weight. */
    WEIGHT
  }

  /**
   * A value that is, or may be, a code.
   *
   * @param why words that follow the value in a message
   * @param certain false if it could as well be an amount
   */
  public record Code(double value, String why, boolean certain) {}

  private static Map<Double, Integer> runs() {
    Map<Double, Integer> runs = new HashMap<>();
    for (int digits = 1; digits <= 15; digits++) {
      for (int last = digits < LONG ? 9 : 5; last <= 9; last++) {
        for (int decimals = 0; decimals <= Math.max(0, Math.min(4, digits - 2)); decimals++) {
          runs.put(Double.parseDouble("9".repeat(digits - 1) + last + "e-" + decimals), digits);
        }
      }
    }
    return runs;
  }

  /** The codes, from the lowest up. A clean table has none. */
  public List<Code> find() {
    if (table.isClean()) {
      return List.of();
    }
    Map<Double, Code> codes = labelled();
    Map<Double, Integer> held = new TreeMap<>();
    for (double value : values) {
      if (digits(value) > 0 && !codes.containsKey(value)) {
        held.merge(value, 1, Integer::sum);
      }
    }
    if (held.isEmpty()) {
      return List.copyOf(codes.values());
    }
    double[] amounts =
        DoubleStream.of(values)
            .filter(value -> !Double.isNaN(value) && digits(value) < LONG)
            .filter(value -> codes.isEmpty() || !codes.containsKey(value))
            .toArray();
    for (double run : held.keySet()) {
      // Codes such as 99998 and 99999 stand together, and count together.
      Stream<Double> alike =
          held.keySet().stream().filter(other -> Math.abs(other / run - 1) < 1e-4);
      int rows = alike.mapToInt(held::get).sum();
      judge(run, rows, amounts).ifPresent(code -> codes.put(run, code));
    }
    return List.copyOf(codes.values());
  }

  /** The labelled values. If the column has no others, they may be its scale and no codes. */
  private Map<Double, Code> labelled() {
    Map<Double, Code> codes = new TreeMap<>();
    boolean amongAmounts = false;
    for (double value : values) {
      Optional<String> label =
          Double.isNaN(value) ? Optional.empty() : table.label(position, value);
      if (label.isPresent() && !spellsAge(value, label.get())) {
        // A label on zero may say "none" as well as "not asked".
        codes.computeIfAbsent(
            value,
            code -> new Code(code, "is labelled " + TextFormat.quote(label.get()), code != 0));
      } else {
        amongAmounts |= !Double.isNaN(value);
      }
    }
    if (!amongAmounts) {
      codes.replaceAll((value, code) -> new Code(value, code.why, false));
    }
    return codes;
  }

  /** Whether a label only restates an age, as "90 or older" does. */
  private boolean spellsAge(double value, String label) {
    return kind == Kind.AGE && value > 0 && value < 97 && label.contains(TextFormat.exact(value));
  }

  /** How many digits a value has as a run of nines; 0 if it is none. */
  private int digits(double value) {
    double size = Math.abs(value);
    if (size > table.wholeUpTo(position) && RUNS.containsKey(size - 1) && size % 10 == 0) {
      // Stata's floats round a long run of nines up to a power of ten.
      return requireNonNull(RUNS.get(size - 1));
    }
    boolean hasNine = size < 10 || (long) (size / 10) % 10 == 9;
    return hasNine && value != 9 ? RUNS.getOrDefault(size, 0) : 0;
  }

  private Optional<Code> judge(double run, int rows, double[] amounts) {
    if (amounts.length == 0) {
      return Optional.empty();
    }
    int near = count(amounts, amount -> amount != run && amount / run > 0.5);
    int beyond = count(amounts, amount -> amount / run > 1);
    String why = "is a run of nines that stands out in " + TextFormat.count(rows, "row");

    if (digits(run) < LONG) {
      boolean varied = Totals.varied(Arrays.stream(amounts));
      boolean code = kind != Kind.WEIGHT && rows > 1 && near == 0 && (varied || run < 0);
      return code ? Optional.of(new Code(run, why, true)) : Optional.empty();
    }
    if (rows == 1) {
      boolean far = count(amounts, amount -> amount / run > 0.1) == 0;
      return far ? Optional.of(new Code(run, why, false)) : Optional.empty();
    }
    // Where amounts go up to a run and none passes it, it may be the limit at which they were cut.
    return rows > beyond
        ? Optional.of(new Code(run, why, rows > near || beyond > 0))
        : Optional.empty();
  }

  private static int count(double[] amounts, DoublePredicate test) {
    return (int) Arrays.stream(amounts).filter(test).count();
  }
}
