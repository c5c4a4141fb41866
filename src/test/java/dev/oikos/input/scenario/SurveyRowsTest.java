package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.economy.Survey;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of a survey that are no households: those without an answer, and those that sum it up. */
class SurveyRowsTest {
  private static final int[] WORTH = draws(1, 11);
  private static final int[] PAY = draws(2, 10);
  private static final String ROWS =
      IntStream.range(0, WORTH.length)
          .mapToObj(row -> "h" + row + ";" + WORTH[row] + ";" + PAY[row] + "\n")
          .collect(Collectors.joining());

  @TempDir Path folder;

  private static int[] draws(int seed, double meanLog) {
    Random random = new Random(seed);
    return IntStream.range(0, 300)
        .map(row -> (int) Math.exp(meanLog + random.nextGaussian()))
        .toArray();
  }

  private Survey read(String rows, String keys) {
    Runs.write(folder.resolve("s.csv"), "name;worth;pay\n" + rows);
    String text =
        "extends = ks\npopulation.file { path = s.csv, rescale = false, columns.initial-capital = worth, "
            + keys
            + " }";
    return Runs.settings(Runs.write(folder.resolve("my.conf"), text).toString()).surveys().get(0);
  }

  private void assertClean(Survey read) {
    assertThat(read.capital())
        .containsExactly(IntStream.of(WORTH).sorted().asDoubleStream().toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "999999999",
        "9,999,999",
        "9999999.99",
        "99999998",
        "-9",
        "-99",
        "-999999",
        "9.99999999e8",
        "999999"
      })
  void aRepeatedOutlyingRunOfNinesIsNoAnswer(String code) {
    String rows = ("x;" + code + ";1\n").repeat(6) + ROWS;
    assertClean(read(rows, "missing = drop, negative = zero"));
    assertThatThrownBy(() -> read(rows, "negative = zero"))
        .hasMessageContainingAll("line 2", "code for no answer", "missing = drop");
    assertThat(read(rows, "negative = zero, codes.initial-capital = []").capital())
        .hasSize(WORTH.length + 6);
  }

  @Test
  void ninesAmongTheAmountsAreAmounts() {
    for (String amount : new String[] {"9", "99", "9999", "99999"}) {
      assertThat(read(("x;" + amount + ";1\n").repeat(6) + ROWS, "missing = drop").capital())
          .hasSize(WORTH.length + 6);
    }
    assertThat(
            read("x;1;99\nx;2;99\n".repeat(9) + "x;3;1\n", "missing = drop, columns.weight = pay")
                .totalWeight())
        .isEqualTo(18 * 99 + 1);
  }

  @Test
  void aLoneCodeOrALimitAtWhichAmountsWereCutIsRefusedUntilTheCodesAreListed() {
    String lone = "x;999999999;1\n" + ROWS;
    assertThatThrownBy(() -> read(lone, "missing = drop"))
        .hasMessageContaining("population.file.codes.initial-capital = [999999999]");
    assertClean(read(lone, "missing = drop, codes.initial-capital = [999999999]"));
    String cut =
        IntStream.of(WORTH)
            .mapToObj(worth -> "x;" + Math.min(3 * worth, 999_999) + ";1\n")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> read(cut, "missing = drop"))
        .hasMessageContaining("could be an amount or a code");
  }

  private static String means(String label, String format) {
    return String.format(
        Locale.ROOT,
        "%s;" + format + ";" + format + "\n",
        label,
        IntStream.of(WORTH).average().orElseThrow(),
        IntStream.of(PAY).average().orElseThrow());
  }

  @Test
  void theLastRowsOfMeansAndTotalsAreLeftOut() {
    String total = "Total;" + IntStream.of(WORTH).sum() + ";\n";
    String most =
        "max;"
            + IntStream.of(WORTH).max().orElseThrow()
            + ";"
            + IntStream.of(PAY).max().orElseThrow()
            + "\n";
    for (String footer :
        new String[] {
          means("Mean", "%.0f"),
          means("平均", "%.2f") + most + "Source: us\n",
          total + means("Average:", "%f"),
          means("Cymedr", "%.1f"),
          means("", "%.0f")
        }) {
      assertClean(read(ROWS + footer, "columns { labour-productivity = pay }"));
    }
    assertThat(read(ROWS + means("Mean", "%.0f"), "columns.id = name").idRank())
        .hasSize(WORTH.length);
    assertThat(read(ROWS + means("Mean", "%.0f"), "literal = true").capital())
        .hasSize(WORTH.length + 1);
  }

  @Test
  void aLastRowThatMayBeAMeanIsRefusedAndACommonLabelIsACategory() {
    for (String footer : new String[] {means("", "%.1f"), "Weighted mean;5;5\n"}) {
      assertThatThrownBy(() -> read(ROWS + footer, ""))
          .hasMessageContainingAll("line 302", "population.file.literal = true");
    }
    assertThat(read("Average;4;1\n" + ROWS + "Average;5;5\n", "").capital())
        .hasSize(WORTH.length + 2);
  }
}
