package dev.oikos.economy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.households.Households;
import dev.oikos.testing.Runs;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The rows that stand for a continuum keep its moments, and so settle where it does. */
class QuadratureTest {
  private static final Model MODEL =
      Runs.settings(
              "aiyagari-debt",
              "risk.productivity={kind=rouwenhorst,persistence=0.8,deviation=0.5,states=3}")
          .model();
  private static final OwnStates STATES = new OwnStates(MODEL.processes(0));
  private static final Quadrature RULE = Quadrature.of(MODEL, List.of(), 5, 4000);
  private static final double LEAST = -1.5;

  private static Households even(double capital) {
    Households rows = Households.blank(RULE.rows(MODEL, 0), 0, Column.ALL);
    Arrays.fill(rows.get(Column.CAPITAL), capital);
    Arrays.fill(rows.get(Column.WEIGHT), 1.0 / RULE.rows(MODEL, 0));
    return rows;
  }

  private static double moment(Households rows, int power) {
    double[] capital = rows.get(Column.CAPITAL);
    return IntStream.range(0, capital.length)
        .mapToDouble(row -> rows.get(Column.WEIGHT)[row] * Math.pow(capital[row], power))
        .sum();
  }

  @Property(seed = "8", tries = 50)
  void aMoveKeepsTheFirstThreeMomentsAndTheLimit(@ForAll long seed) {
    Random random = new Random(seed);
    Households rows = even(0);
    Arrays.setAll(
        rows.get(Column.CAPITAL),
        row -> LEAST + (random.nextInt(4) == 0 ? 0 : Math.exp(random.nextDouble(-6, 7))));
    Arrays.setAll(rows.get(Column.WEIGHT), row -> random.nextDouble());
    double[] before = IntStream.range(0, 4).mapToDouble(power -> moment(rows, power)).toArray();

    new QuadratureRows(RULE, rows, 0, STATES, LEAST, false).move(STATES.chances(0, 0));

    for (int power = 0; power < before.length; power++) {
      assertThat(moment(rows, power)).isCloseTo(before[power], withinPercentage(1e-6));
    }
    assertThat(Arrays.stream(rows.get(Column.CAPITAL)).min().orElseThrow())
        .isGreaterThanOrEqualTo(LEAST);
    assertThat(Arrays.stream(rows.get(Column.WEIGHT)).min().orElseThrow()).isNotNegative();
  }

  /**
   * Under k′ = ρ k + e, with e drawn afresh, the mean is E e / (1 − ρ) and the variance Var e / (1
   * − ρ²).
   */
  @Test
  void aLinearRuleSettlesAtItsClosedForm() {
    double[] shares = STATES.start(0);
    double[][] afresh = {shares, shares, shares};
    Households rows = even(3);
    for (int period = 0; period < 400; period++) {
      new QuadratureRows(RULE, rows, 0, STATES, LEAST, false).move(afresh);
      double[] capital = rows.get(Column.CAPITAL);
      Arrays.setAll(capital, row -> 0.9 * capital[row] + rows.get(Column.PRODUCTIVITY_SHOCK)[row]);
    }
    double[] shocks = MODEL.processes(0).get(0).values();
    double variance =
        IntStream.range(0, 3).mapToDouble(i -> shares[i] * (shocks[i] - 1) * (shocks[i] - 1)).sum();
    assertThat(moment(rows, 1)).isCloseTo(10, within(1e-9));
    assertThat(moment(rows, 2) - 100).isCloseTo(variance / (1 - 0.81), within(1e-8));
  }

  @Test
  void smallPopulationsAndRulesWithAMemoryAreSampled() {
    Model few = Runs.settings("aiyagari", "population.size=50").model();
    Model mixed =
        Runs.settings("aiyagari", "population.types={a={},b.behaviour.kind=habit}").model();
    assertThat(Quadrature.of(few, List.of(), 5, 4000).types()).containsExactly(false);
    assertThat(Quadrature.of(mixed, List.of(), 5, 4000).types()).containsExactly(true, false);
  }
}
