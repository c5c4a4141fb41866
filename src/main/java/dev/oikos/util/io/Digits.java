package dev.oikos.util.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A way to write a measured number for people, with no digit that its standard error swamps. */
public enum Digits {
  AMOUNT(1, "", 4, Integer.MAX_VALUE),
  /** For a number of which nothing is known, such as a price that stays very near to 1. */
  PRECISE(1, "", 6, Integer.MAX_VALUE),
  SHARE(1, "", 3, 4),
  PERCENT(100, "%", 3, 3),

  WHOLE(1, "", 15, 0),

  /** A change in percent, which always has a sign. */
  CHANGE(100, "%", 4, 2);

  private static final int WITHOUT_ERROR = 2;

  private final double factor;
  private final String unit;
  private final int significant;
  private final int mostPlaces;

  Digits(double factor, String unit, int significant, int mostPlaces) {
    this.factor = factor;
    this.unit = unit;
    this.significant = significant;
    this.mostPlaces = mostPlaces;
  }

  /** A number that is exact. */
  public String of(double value) {
    return of(value, 0);
  }

  /**
   * A number, up to the place of its standard error's first digit, and that error. An error too
   * small to show in the usual digits is left out. Where it is NaN, which is unknown, the number
   * gets two digits.
   */
  public String of(double value, double standardError) {
    if (!Double.isFinite(value)) {
      return TextFormat.brief(value);
    }
    BigDecimal number = new BigDecimal(factor * value);
    int digits = Double.isNaN(standardError) && this != WHOLE ? WITHOUT_ERROR : significant;
    int places = Math.min(mostPlaces, value == 0 ? 0 : place(number, digits));
    String error = "";
    if (standardError > 0 && Double.isFinite(standardError)) {
      BigDecimal size = new BigDecimal(factor * standardError);
      if (place(size, 1) <= places) {
        places = place(size, 1);
        error = " ± " + text(size, places);
      }
    }
    String text = text(number, places);
    return (this == CHANGE && !text.startsWith("-") ? "+" : "") + text + error + unit;
  }

  /** The decimal place of a number's nth significant digit, once it is rounded to that digit. */
  private static int place(BigDecimal number, int digits) {
    BigDecimal rounded = number.round(new MathContext(digits));
    return rounded.scale() - rounded.precision() + digits;
  }

  private static String text(BigDecimal number, int places) {
    BigDecimal rounded = number.setScale(places, RoundingMode.HALF_EVEN);
    return Math.abs(places) <= 9
        ? rounded.toPlainString()
        : TextFormat.readable(rounded.doubleValue(), 15);
  }
}
