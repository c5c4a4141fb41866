package dev.oikos.solving.optimum;

import static dev.oikos.solving.optimum.Histories.CENTRE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Model;
import dev.oikos.economy.Survey;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.Problem;
import dev.oikos.solving.grid.ProductivityClasses.ProductivityClass;
import dev.oikos.solving.grid.Rule;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The household's problem at given prices, against reference solutions and closed forms. */
class ProblemTest {
  @ParameterizedTest
  @ValueSource(strings = {"aiyagari", "aiyagari-debt", "progressive-tax", "aiyagari-patience"})
  void thePolicyIsTheReferenceAtTheReferencePrices(String preset) {
    Settings settings = Runs.settings(preset);
    Problem problem = Histories.solved(settings, Histories.atReference(preset, settings.model()));
    double limit = settings.model().economy().budget().borrowingLimit();
    assertThat(problem.converged()).isTrue();

    Map<String, double[]> table = Reference.table(preset + ".policy.csv");
    double[] errors = new double[table.get("wealth").length];
    for (int row = 0; row < errors.length; row++) {
      int state = state(problem, table.get("productivity_shock")[row], table.get("discount")[row]);
      double wealth = table.get("wealth")[row];
      double fraction = problem.rules(CENTRE)[state].consumptionAt(wealth) / (wealth + limit);
      errors[row] = Math.abs(fraction / table.get("optimal_fraction")[row] - 1);
    }
    assertThat(Arrays.stream(errors).average().orElseThrow()).isLessThan(0.001);
    assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(0.005);
  }

  private static int state(Problem problem, double shock, double discount) {
    HouseholdArrays members = problem.group().members();
    return IntStream.range(0, members.rows())
        .filter(s -> Math.abs(members.productivityShock[s] - shock) < 1e-4)
        .filter(s -> Math.abs(members.discount[s] - discount) < 1e-9)
        .findFirst()
        .orElseThrow();
  }

  /** With only capital to live on, it consumes the share 1 − (β R^(1−γ))^(1/γ) of its wealth. */
  @ParameterizedTest
  @CsvSource({"1, 0.35", "3, 0", "3, 0.35", "0.5, 0.6"})
  void aRentierConsumesTheClosedFormShareAfterTheCapitalTax(double aversion, double capitalTax) {
    Settings settings =
        Runs.settings(
            "aiyagari",
            "risk.productivity.kind=none government.balance=labour-tax",
            "preferences.risk-aversion=" + aversion,
            "government.capital-tax=" + capitalTax);
    Model model = settings.model();
    ProductivityClass unpaid = new ProductivityClass(Survey.NONE, 1, 1, 0);
    Group rentiers = new Group(model, settings.steady(), 0, unpaid, 5);
    Problem problem =
        new PriceForecast(model, Histories.stationary(model, 5, 1))
            .solve(rentiers, settings.steady());

    double gross = 1 + (1 - capitalTax) * (Histories.rentalRate(5) - 0.08);
    double share = 1 - Math.pow(0.96 * Math.pow(gross, 1 - aversion), 1 / aversion);
    for (double wealth : new double[] {0.3, 5, 80}) {
      assertThat(problem.rules(CENTRE)[0].consumptionAt(wealth))
          .isCloseTo(share * wealth, withinPercentage(0.01));
    }
  }

  /** Both conditions are written out here from the model's equations, with both taxes and T. */
  @Test
  void chosenHoursAndSavingMeetTheirFirstOrderConditions() {
    Settings settings =
        Runs.settings(
            "progressive-tax",
            "economy.labour.kind=chosen preferences.leisure-weight=2 risk.productivity={kind=rouwenhorst,states=3}",
            "government.progressivity=0");
    SimulatedStretch run = Histories.stationary(settings.model(), 3, 0.5);
    Problem problem = Histories.solved(settings, run);
    assertThat(problem.converged()).isTrue();

    double wage = Histories.wage(6);
    double netReturn = Histories.rentalRate(6) - 0.08;
    double gross = 1 + 0.65 * netReturn;
    double revenue = wage * 0.5 - 0.7 * run.periods().get(0).base() + 0.35 * netReturn * 3;
    double transfer = revenue - 0.17 * wage * 0.5 / 0.64;
    double[] shocks = Histories.productivities(settings.model());
    double[][] chances = problem.group().chances(0, 0);
    for (int state = 0; state < shocks.length; state++) {
      for (double wealth : new double[] {2, 4, 9}) {
        double consumption = problem.rules(CENTRE)[state].consumptionAt(wealth);
        double hours = problem.rules(CENTRE)[state].hoursAt(wealth);
        double valueOfSaving = 0;
        double valueOfWork = 0;
        for (int next = 0; next < shocks.length; next++) {
          double afterTax = 0.7 * wage * shocks[next] * hours;
          double nextWealth = afterTax + gross * (wealth - consumption) + transfer;
          double marginalUtility =
              Math.pow(problem.rules(CENTRE)[next].consumptionAt(nextWealth), -2);
          valueOfSaving += chances[state][next] * 0.96 * gross * marginalUtility;
          valueOfWork += chances[state][next] * afterTax / hours * marginalUtility;
        }
        assertThat(valueOfSaving).isCloseTo(Math.pow(consumption, -2), withinPercentage(0.05));
        if (hours > 0.01) {
          assertThat(valueOfWork).isCloseTo(2 / (1 - hours), withinPercentage(0.3));
        } else {
          assertThat(valueOfWork).as("at the least hours").isLessThan(2 / (1 - hours));
        }
      }
    }
  }

  @Property(seed = "31", tries = 12)
  void consumptionAndSavingRiseWithWealthAndNobodyPassesTheLimit(@ForAll long seed) {
    Random random = new Random(seed);
    double limit = random.nextDouble();
    Settings settings =
        Runs.settings(
            "progressive-tax",
            "risk.productivity={kind=rouwenhorst,states=3} preferences.discount=0.9 government.spending=0.05",
            "economy.borrowing-limit=" + limit,
            "preferences.risk-aversion=" + random.nextDouble(1, 4),
            "government.progressivity=" + random.nextDouble(0.3),
            "government.capital-tax=" + random.nextDouble(0.5));
    Problem problem =
        Histories.solved(
            settings, Histories.stationary(settings.model(), random.nextDouble(4, 6), 1));
    assertThat(problem.converged()).isTrue();

    for (int state = 0; state < 3; state++) {
      Rule rule = problem.rules(CENTRE)[state];
      double consumed = 0;
      double saved = -limit;
      for (double resources = 0.01; resources < 100; resources *= 1.2) {
        double consumption = rule.consumptionAt(resources - limit);
        double saving = resources - limit - consumption;
        assertThat(consumption).isGreaterThan(consumed);
        assertThat(saving).isGreaterThan(saved - 1e-12);
        consumed = consumption;
        saved = saving;
      }
      // The poorest borrow all that they may.
      assertThat(rule.consumptionAt(0.01 - limit)).isCloseTo(0.01, within(1e-12));
    }
  }

  @Test
  void aCopyKeepsItsSolutionWhenTheOriginalIsSolvedAtOtherPrices() {
    Settings settings = Runs.settings("aiyagari", "risk.productivity={kind=rouwenhorst,states=3}");
    SimulatedStretch run = Histories.stationary(settings.model(), 8, 1);
    Problem problem = Histories.solved(settings, run);
    double before = problem.rules(CENTRE)[1].consumptionAt(8);
    Problem copy = problem.copy();
    problem.solve(new PriceForecast(settings.model(), run).graph(0.2));
    assertThat(copy.converged()).isTrue();
    assertThat(copy.rules(CENTRE)[1].consumptionAt(8)).isEqualTo(before);
    assertThat(problem.rules(CENTRE)[1].consumptionAt(8)).isNotCloseTo(before, withinPercentage(1));
  }
}
