package dev.oikos.solving.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.oikos.economy.Prices;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.error.BadInputException;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact solution against the reference solutions and closed forms. */
class ExactSolutionTest {
  private static final String TWO_STATES =
      "risk.productivity={kind=rouwenhorst,persistence=0.8,deviation=0.5,states=2} preferences.discount=0.9";
  private static final String RAMSEY = "rbc-textbook economy.technology.volatility=0";

  private static ExactSolution solve(String scenario) {
    String[] parts = scenario.split(" ", 2);
    return new ExactSolution(
        parts.length == 1 ? Runs.settings(scenario) : Runs.settings(parts[0], parts[1]));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aiyagari",
        "aiyagari-debt",
        "aiyagari-mild",
        "aiyagari-patience",
        "aiyagari-quarterly",
        "progressive-tax"
      })
  void theLongRunIsTheReferences(String preset) {
    CrossSection found = solve(preset).before();
    ToDoubleFunction<String> right = key -> Reference.number(preset, key);
    assertThat(found.prices().capital())
        .isCloseTo(right.applyAsDouble("mean_aggregate_capital"), withinPercentage(0.05));
    assertThat(found.capital().gini())
        .isCloseTo(right.applyAsDouble("gini_capital"), within(0.003));
    assertThat(found.capital().top10())
        .isCloseTo(right.applyAsDouble("top10_capital"), within(0.003));
    assertThat(found.inDebt()).isCloseTo(right.applyAsDouble("in_debt"), within(0.003));
    assertThat(found.atLimit()).isCloseTo(right.applyAsDouble("at_limit"), within(0.003));
    assertThat(found.mpc()).isCloseTo(right.applyAsDouble("mpc"), withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"capital-tax-cut", "capital-tax-cut-announced"})
  void aReformHasTheReferencesPathAndWelfare(String preset) {
    ExactSolution found = solve(preset);
    Map<String, double[]> path = Reference.table(preset + ".path.csv");
    for (int t = 0; t < path.get("capital_pct").length; t++) {
      CrossSection now = found.at(450 + t);
      assertThat(100 * (now.prices().capital() / found.before().prices().capital() - 1))
          .isCloseTo(path.get("capital_pct")[t], within(0.02));
      assertThat(100 * (now.consumption() / found.before().consumption() - 1))
          .isCloseTo(path.get("consumption_pct")[t], within(0.01));
    }
    assertThat(found.after().prices().capital())
        .isCloseTo(Reference.number(preset, "capital_after"), withinPercentage(0.05));
    assertThat(100 * found.welfare().overall())
        .isCloseTo(Reference.number(preset, "welfare_pct"), within(0.005));
    for (int fifth = 0; fifth < 5; fifth++) {
      assertThat(100 * found.welfare().byFifth().get(fifth))
          .isCloseTo(Reference.number(preset, "welfare_pct_fifth_" + (fifth + 1)), within(0.01));
    }
    // The one is added up forwards over the histogram, and the other backwards over values.
    assertThat(found.welfareSoFar(645)).isCloseTo(found.welfare().overall(), within(2e-5));
  }

  /**
   * Wealth moves slowly here, so the few points that each of many types gets at first are too few.
   */
  @Test
  void typesThatDoNotDifferLeaveInequalityAsItIs() {
    CrossSection found = solve("aiyagari-mild population.types={a={},b={},c={},d={}}").before();
    assertThat(found.capital().gini())
        .isCloseTo(Reference.number("aiyagari-mild", "gini_capital"), within(0.002));
  }

  /** The right values are from a separate program, with 4,000 points of capital. */
  @Test
  void noFloorHoldsThePatientBackUnlessOneIsAskedFor() {
    String scenario =
        "aiyagari economy.depreciation=0.025 preferences.risk-aversion=1"
            + " risk.productivity={kind=rouwenhorst,persistence=0.97,deviation=0.6,states=5}"
            + " population.types={patient={share=0.1,preferences.discount=0.995},rest={share=0.9,preferences.discount=0.98}}";
    CrossSection free = solve(scenario).before();
    assertThat(free.prices().capital()).isCloseTo(49.019, withinPercentage(0.05));
    assertThat(free.capital().gini()).isCloseTo(0.9144, within(0.002));
    assertThat(solve(scenario + " economy.fraction-floor=0.01").before().prices().capital())
        .isCloseTo(47.81, withinPercentage(0.05));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{kind=two-state,good=1,bad=1} economy.labour={unemployment={good=0.06,bad=0.06},spell={good=2,bad=2}}",
        "{kind=constant} economy.labour={unemployment={good=0.06,bad=0.06},spell={good=2,bad=2}}",
        "{kind=constant} economy.labour={unemployment=0.06,spell=2}",
        "{kind=ar1,volatility=0} economy.labour={unemployment=0.06,spell=2}"
      })
  void jobRiskNeedsNoAggregateShocks(String technology) {
    CrossSection found =
        solve(
                "aiyagari preferences.risk-aversion=2 risk.productivity={kind=rouwenhorst,persistence=0.9,deviation=0.5,states=3}"
                    + " economy.labour={kind=employment,hours=1,benefit=0.4} economy.technology="
                    + technology)
            .before();
    assertThat(found.prices().capital()).isCloseTo(6.731, withinPercentage(0.05));
    assertThat(found.supply().unemployment()).isCloseTo(0.06, within(1e-6));
  }

  /** Training never sees it move, so the least luck in a run would leave its range. */
  @Test
  void learnersDoNotWatchLabourWhereJobsHaveNoCycle() {
    assertThat(Runs.resolved("aiyagari", "economy.labour.kind=employment").printed().text())
        .contains("observations = [capital, labour, aggregate_capital, productivity_shock]");
  }

  @Test
  void eachHouseholdDiscountsByItsOwnFactors() {
    WelfareEffects found =
        solve(
                "aiyagari-patience government={capital-tax=0.35,spending=0.17,balance=labour-tax} events=[{period=65,set=government.capital-tax,to=0}]")
            .welfare();
    assertThat(found.overall()).isCloseTo(-0.0145, within(2e-4));
    assertThat(found.byFifth().get(0)).isCloseTo(-0.0473, within(2e-4));
    assertThat(found.byFifth().get(4)).isCloseTo(0.0338, within(2e-4));
  }

  @Test
  void theShareWhoGainAndTheMeanOfTheirOwnGainsAreRight() {
    WelfareEffects found =
        solve(
                "aiyagari preferences.risk-aversion=2 risk.productivity={kind=rouwenhorst,persistence=0.95,deviation=0.7,states=7} government={labour-tax=0.27,spending=0.17} events=[{period=45,set=government.labour-tax,to=0.6}]")
            .welfare();
    assertThat(found.overall()).isCloseTo(0.2764, within(2e-4));
    assertThat(found.winners()).isCloseTo(0.949, within(0.002));
    assertThat(found.meanOwn()).isCloseTo(0.230, within(0.001));
  }

  /**
   * With log utility and full depreciation, K′ = α β Y and hours never move, whatever is foreseen.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{period=5,scale=capital,by=0.7}",
        "{period=5,until=9,scale=technology,by=1.1}",
        "{announced=2,period=5,until=9,scale=technology,by=0.9},{period=7,scale=labour-productivity,by=1.2}"
      })
  void oneHouseholdFollowsTheTextbooksClosedForm(String events) {
    ExactSolution found = solve(RAMSEY + " events=[" + events + "]");
    for (int t = 5; t < 20; t++) {
      assertThat(found.at(t + 1).supply().capital())
          .isCloseTo(0.36 * 0.95 * found.at(t).prices().output(), withinPercentage(0.05));
      assertThat(found.at(t).capital().gini()).isZero();
    }
    assertThat(found.at(6).prices().output())
        .isNotCloseTo(found.before().prices().output(), withinPercentage(0.4));
    assertThat(found.after().types().get(0).labour()).isCloseTo(0.16285, withinPercentage(0.02));
  }

  @Test
  void aSecondSurpriseChangesNothingBeforeItAndUndoesTheFirstInTheLongRun() {
    String first =
        "aiyagari " + TWO_STATES + " events=[{period=10,set=government.capital-tax,to=0.4}";
    ExactSolution once = solve(first + "]");
    ExactSolution twice = solve(first + ",{period=15,set=government.capital-tax,to=0}]");
    assertThat(twice.at(14).consumption()).isCloseTo(once.at(14).consumption(), within(1e-7));
    assertThat(twice.at(15).consumption()).isLessThan(0.99 * once.at(15).consumption());
    assertThat(twice.after().prices().capital())
        .isCloseTo(twice.before().prices().capital(), withinPercentage(0.001));
  }

  @Property(seed = "5", tries = 6, shrinking = ShrinkingMode.OFF)
  void resourcesAddUpInEveryPeriodOfAnyEconomy(@ForAll long seed) {
    Random random = new Random(seed);
    String scenario =
        "aiyagari "
            + TWO_STATES
            + (random.nextBoolean()
                ? " economy.labour.kind=chosen preferences.leisure-weight=2"
                : "")
            + (random.nextBoolean() ? " economy.firm={kind=ces,elasticity=0.8}" : "")
            + " economy.borrowing-limit="
            + random.nextDouble(0.2)
            + " government={labour-tax=0.3,capital-tax=0.2,spending=0.1,progressivity="
            + random.nextDouble(0.2)
            + "}"
            + " population.types={a={share=0.3,capital-productivity="
            + random.nextDouble(0.8, 1)
            + "},b={share=0.7}}"
            + " events=[{announced=3,period=6,until=12,type=a,scale=labour-productivity,by="
            + random.nextDouble(0.7, 1.5)
            + "}]";
    ExactSolution found = solve(scenario);
    for (int t = 0; t < 30; t++) {
      CrossSection now = found.at(t);
      double had = now.prices().output() + 0.92 * now.supply().capital();
      double used =
          now.consumption()
              + now.prices().accounts().spending()
              + found.at(t + 1).supply().capital();
      assertThat(used).as(scenario).isCloseTo(had, withinPercentage(0.002));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ks | aggregate shocks",
        "ks economy.technology={good=1,bad=1} | give economy.labour.unemployment and economy.labour.spell one number each",
        "aiyagari behaviour.kind=permanent-income | do not optimise",
        "aiyagari population.size=1 | one household",
        "aiyagari risk.productivity={kind=rouwenhorst,states=3} population.types={a.share=0.9,b={share=0.1,labour-productivity=0,risk.productivity.kind=none}} events=[{period=5,set=government.capital-tax,to=0.3}] | nothing to consume",
        "rbc-grid economy.technology.volatility=0 | nothing pins",
        "aiyagari events=[{announced=0,period=4000,scale=technology,by=2}] simulation.periods=5000 | spread over more than 2,000"
      })
  void whatCannotBeSolvedIsRefusedWithTheReason(String scenario, String reason) {
    assertThatThrownBy(() -> solve(scenario))
        .isInstanceOf(Unsolvable.class)
        .hasMessageContaining(reason);
  }

  /** At the riskless return of 4.17%, the lowest income could carry a debt of only 7.6. */
  @Test
  void aBorrowingLimitIsJudgedAtTheEquilibriumsReturn() {
    CrossSection found = solve("aiyagari economy.borrowing-limit=8").before();
    assertThat(found.prices().capital()).isCloseTo(6.955, withinPercentage(0.1));
    assertThat(found.capital().gini()).isCloseTo(0.846, within(0.003));

    String refusal =
        assertThrows(
                BadInputException.class,
                () -> Runs.settings("aiyagari", "economy.borrowing-limit=20"))
            .getMessage();
    String most = refusal.replaceAll(".*Set it below ([0-9.]+),.*", "$1");
    Prices atMost = solve("aiyagari economy.borrowing-limit=" + most).before().prices();
    double lowestShock = Runs.settings("aiyagari").model().processes(0).get(0).values()[0];
    assertThat(
            Double.parseDouble(most) * (atMost.rentalRate() - 0.08) / (lowestShock * atMost.wage()))
        .isBetween(0.95, 1.0);
  }
}
