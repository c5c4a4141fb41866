package dev.oikos.util.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
  @ParameterizedTest
  @CsvSource({
    "AMOUNT, 6.4567, 0.023, 6.46 ± 0.02",
    "AMOUNT, 6.4567, 0.096, 6.5 ± 0.1",
    "AMOUNT, 6.4567, 0.00002, 6.457",
    "AMOUNT, 6.4567, 0, 6.457",
    "AMOUNT, 6.4567, NaN, 6.5",
    "AMOUNT, 12345.6, 270, 12300 ± 300",
    "SHARE, 0.52649, 0.0012, 0.526 ± 0.001",
    "PERCENT, 0.02917, 0.00012, 2.92 ± 0.01%",
    "CHANGE, 0.5334, 0.017, +53 ± 2%",
    "CHANGE, -0.01753, 0.0004, -1.75 ± 0.04%",
    "CHANGE, -0.0001, 0.002, +0.0 ± 0.2%",
    "CHANGE, 0.2764, NaN, +28%",
    "WHOLE, 1234, NaN, 1234"
  })
  void aNumberEndsAtItsErrorsFirstDigit(Digits digits, double value, double error, String text) {
    assertThat(digits.of(value, error)).isEqualTo(text);
  }

  @Property(tries = 300, seed = "1")
  void noDigitIsBeyondTheErrorAndNoneIsWrong(
      @ForAll @DoubleRange(min = -1000, max = 1000) double value,
      @ForAll @DoubleRange(min = -6, max = 0) double power) {
    double error = Math.pow(10, power);
    BigDecimal shown = new BigDecimal(Digits.AMOUNT.of(value, error).split(" ", 2)[0]);
    double unit = shown.ulp().doubleValue();
    assertThat(unit).isGreaterThan(error / 10);
    assertThat(shown.doubleValue()).isCloseTo(value, within(unit * 0.5001));
  }
}
