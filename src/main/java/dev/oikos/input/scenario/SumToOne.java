package dev.oikos.input.scenario;

import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.math.BigDecimal;
import java.util.stream.DoubleStream;

/** How well some chances or shares that a user wrote add to one. */
enum SumToOne {
  EXACT,
  /** They miss by no more than their rounding can explain. */
  ROUNDED,
  WRONG;

  private static final double NEGLIGIBLE = 1e-6;
  private static final double MOST_MISS = 0.02;

  static SumToOne of(double[] parts) {
    double miss = Math.abs(Portable.sum(parts, 0, parts.length) - 1);
    if (miss <= NEGLIGIBLE) {
      return EXACT;
    }
    return miss <= Math.min(MOST_MISS, rounding(parts)) + 1e-12 ? ROUNDED : WRONG;
  }

  /**
   * Refuses a key's numbers if they are wrong, and warns if they are rounded.
   *
   * @param sum words that follow the key, and say what they add to
   */
  void report(Section section, String key, String sum) {
    if (this == WRONG) {
      throw section.problem(key, sum + ". Make them add to 1");
    }
    if (this == ROUNDED) {
      section.note(key, sum + ". They are taken to be rounded, and are rescaled to add to 1");
    }
  }

  /**
   * The most that rounding may have moved the sum. Numbers are taken to be rounded to three
   * decimals, or else rounded or cut to four. With two decimals a miss is as likely to be a slip,
   * unless the parts are equal, as three of 0.33 are.
   */
  private static double rounding(double[] parts) {
    int decimals =
        DoubleStream.of(parts)
            .mapToInt(part -> new BigDecimal(TextFormat.exact(part)).scale())
            .max()
            .orElse(0);
    boolean equal = DoubleStream.of(parts).distinct().count() == 1;
    return parts.length * (decimals > 3 ? 1e-4 : equal && decimals == 2 ? 5e-3 : 5e-4);
  }
}
