package dev.oikos.economy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Oikos;
import dev.oikos.Scenario;
import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.output.summary.Verdict;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GovernmentTest {
  private static final String TAXES = "government={labour-tax=0.25,capital-tax=0.3,spending=0.2}";

  @TempDir Path folder;

  /** Moves every rate about, with a memory. */
  static final class Restless implements Government {
    @Override
    public int memory() {
      return 1;
    }

    @Override
    public Rates nextRates(Aggregates now, Rates planned) {
      now.remember(0, now.memory(0) + now.output());
      double swing = StrictMath.sin(7 * now.memory(0));
      return new Rates(
          planned.labourTax() * (1 + 0.2 * swing),
          Math.max(0, planned.progressivity() + 0.1 * swing),
          planned.capitalTax() - 0.2 * swing,
          planned.spending() * (1 + swing / 2));
    }
  }

  /** Makes a profit or a loss, and gives no marginal products. */
  static final class Scaled implements Firm {
    private double returns;

    @Override
    public void configure(Parameters parameters) {
      returns = parameters.number("returns", 1, 0.5, 1.1, "to scale");
    }

    @Override
    public double output(double capital, double labour, double technology) {
      return technology
          * StrictMath.pow(StrictMath.pow(capital, 0.3) * StrictMath.pow(labour, 0.7), returns);
    }
  }

  private static List<String> randomEconomy(Random random) {
    List<String> changes = new ArrayList<>();
    boolean byTax = random.nextBoolean();
    changes.add("government.kind=" + (random.nextBoolean() ? "constant" : "restless"));
    changes.add(
        byTax
            ? "government.balance=labour-tax"
            : "government.labour-tax=" + random.nextDouble(0.4, 0.6));
    changes.add("government.progressivity=" + Math.max(0, random.nextDouble(-0.2, 0.3)));
    changes.add("government.capital-tax=" + random.nextDouble(-0.1, 0.5));
    changes.add("government.spending=" + random.nextDouble(0, 0.1));
    changes.add(
        List.of(
                "economy.firm.kind=cobb-douglas",
                "economy.firm={kind=ces,elasticity=" + random.nextDouble(0.6, 1.15) + "}",
                "economy.firm={kind=scaled,returns=" + random.nextDouble(0.7, 1.05) + "}")
            .get(random.nextInt(3)));
    changes.add(
        List.of(
                "economy.labour.benefit=" + random.nextDouble(0.1, 0.5),
                "economy.labour={kind=fixed,hours=0.8}",
                "economy.labour.kind=chosen")
            .get(random.nextInt(3)));
    changes.add(
        "preferences.leisure-weight=" + (changes.contains("economy.labour.kind=chosen") ? 2 : 0));
    changes.add(
        "risk.productivity={states=3,deviation=" + Math.max(0, random.nextDouble(-0.3, 0.5)) + "}");
    changes.add("economy.borrowing-limit=" + random.nextDouble(0, 0.01));
    changes.add("population.size=" + random.nextInt(20, 250));
    changes.add("behaviour.kind=fixed");
    changes.add(
        "population.types={a={capital-productivity="
            + random.nextDouble(0.5, 1.5)
            + ",labour-productivity="
            + random.nextDouble(0.5, 2)
            + "},b.behaviour.kind=hand-to-mouth,c.behaviour.kind=buffer-stock}");
    changes.add(
        "events=[{period=3,until=7,type=a,scale=labour-productivity,by=1.5},{period=5,until=9,announced=2,set=government.progressivity,to=0.2}]");
    return changes;
  }

  /**
   * Adds up what each household pays by the equations of the manual, apart from the runtime's sums.
   */
  @Property(seed = "21", tries = 150)
  void theBudgetBalancesAndResourcesAreConserved(@ForAll long seed) {
    Catalogue catalogue =
        Catalogue.builtIn()
            .with(Government.class, Restless::new, "")
            .with(Firm.class, Scaled::new, "");
    Settings settings =
        SettingsReader.read("ks", randomEconomy(new Random(seed)), catalogue).settings();
    Probe probe = new Probe(EconomyPlan.simulation(settings), new Laboratory(settings, catalogue));
    double depreciation = 0.025;
    for (int period = 0; period < 12; period++) {
      ClosedPeriod closed = probe.step(1000);
      Prices prices = closed.aggregates(0).prices();
      Rates rates = prices.rates();
      List<Sample.Member> everyone = closed.sample();
      double revenue = 0;
      for (Sample.Member one : everyone) {
        double hours = one.get(Column.LABOUR);
        double earned =
            one.get(Column.LABOUR_PRODUCTIVITY)
                * one.get(Column.PRODUCTIVITY_SHOCK)
                * (hours > 0 ? hours * prices.netWage() : prices.benefit());
        double net =
            (one.get(Column.CAPITAL_PRODUCTIVITY) * prices.rentalRate() - depreciation)
                * one.get(Column.CAPITAL);
        double tax =
            earned
                - (1 - rates.labourTax()) * Math.pow(earned, 1 - rates.progressivity())
                + rates.capitalTax() * net;
        assertThat(one.get(Column.WEALTH))
            .isCloseTo(
                one.get(Column.CAPITAL)
                    + earned
                    + net
                    - tax
                    + prices.accounts().transfer()
                    + prices.profit(),
                within(1e-11));
        revenue += tax / everyone.size();
      }
      double spending = rates.spending() * prices.output();
      assertThat(revenue).isCloseTo(spending + prices.accounts().transfer(), within(1e-12));
      assertThat(closed.aggregates(0).consumption() + closed.next(0).supply().capital() + spending)
          .isCloseTo(
              prices.output() + (1 - depreciation) * closed.aggregates(0).supply().capital(),
              within(1e-12));
    }
  }

  /**
   * The resting ĉ and ℓ of {@code rbc} under those taxes, which are in closed form where p is 0.
   */
  private static double[] restingPoint(double p) {
    double rent = 0.025 + (1 / 0.95 - 1) / (1 - 0.3);
    double perHour = Math.pow(0.36 / rent, 1 / 0.64);
    double made = Math.pow(perHour, 0.36);
    double eaten = (1 - 0.2) * made - 0.025 * perHour;
    double hours = 0.1;
    for (int round = 0; round < 200; round++) {
      double marginal = (1 - 0.25) * (1 - p) * Math.pow(0.64 * made * hours, -p) * 0.64 * made;
      hours = marginal / (marginal + 5 * eaten);
    }
    return new double[] {eaten / (eaten + perHour), hours};
  }

  private void expectRestingPoint(double progressivity, int seed, String... changes) {
    Summary summary =
        Runs.run(
            folder.resolve("seed" + seed),
            "rbc",
            TAXES,
            "government.progressivity=" + progressivity,
            "simulation.periods=300 seed=" + seed + " " + String.join(" ", changes));
    double[] right = restingPoint(progressivity);
    System.out.printf(
        Locale.ROOT,
        "taxed rbc, p %s, seed %d: fraction %.5f, labour %.5f%n",
        progressivity,
        seed,
        summary.restingPoint().consumptionFraction() / right[0] - 1,
        summary.restingPoint().labour() / right[1] - 1);
    assertThat(summary.restingPoint().consumptionFraction())
        .isCloseTo(right[0], withinPercentage(0.3));
    assertThat(summary.restingPoint().labour()).isCloseTo(right[1], withinPercentage(0.3));
    assertThat(summary.optimum().consumptionFraction()).isCloseTo(right[0], withinPercentage(0.1));
    assertThat(summary.optimum().labour()).isCloseTo(right[1], withinPercentage(0.1));
    assertThat(summary.accuracy().grade()).isEqualTo(Verdict.GOOD);
  }

  /** At the average rate in place of the marginal one, hours would be a fifth higher. */
  @Test
  void theLearnerAndTheGradeUseMarginalRates() {
    expectRestingPoint(0.2, 7, "training.steps=6000");
  }

  @ParameterizedTest
  @Tag("accuracy")
  @ValueSource(ints = {1, 2, 3})
  void flatTaxesGiveTheClosedForm(int seed) {
    expectRestingPoint(0, seed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rbc|government.labour-tax=1|government.labour-tax must be a number above -1 and below 1",
        "rbc|government.capital-tax=35|government.capital-tax must be",
        "rbc|government.progressivity=-0.1|government.progressivity must be",
        "rbc|government.spending=1.2|government.spending must be",
        "rbc|government.transfer=0.1|government.transfer follows from the budget",
        "rbc|government.kind=lean|government.kind cannot be",
        "rbc|economy.firm={kind=ces,elasticity=0}|economy.firm.elasticity must be",
        "aiyagari|economy.firm={kind=ces,elasticity=3}|economy.firm gives no steady state",
        "rbc|government.spending=0.95|government.spending;no tax can pay for",
        "capital-tax-cut|government.spending=0.75|government.spending;no tax can pay for",
        "ks|government.spending=0.2|government.spending;lump-sum tax;balance = labour-tax",
        "capital-tax-cut|government.labour-tax=0.3|government.labour-tax is what balances the budget",
        "capital-tax-cut|events=[{period=5,set=government.labour-tax,to=0}]|events.1.set;what balances the budget",
        "rbc|events=[{period=5,set=government.transfer,to=0}]|events.1.set;follows from the budget",
        "rbc|events=[{period=5,set=government.capital-tax,to=1}]|events.1.to must be",
        "rbc|events=[{period=5,set=government.capital-tax}]|events.1.to is missing",
        "rbc|events=[{period=5,set=government.capital-tax,by=2}]|events.1.by goes with scale",
        "rbc|events=[{period=5,announced=6,scale=technology,by=2}]|events.1.announced is after the event",
        "capital-tax-cut|events=[{period=5,set=government.spending,to=0.8}]|events.1.to;no tax can pay for"
      })
  void badInputNamesItsKey(String preset, String changes, String expected) {
    assertThatThrownBy(() -> Runs.settings(preset, changes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(expected.split(";"));
  }

  @Test
  void changingWhatBalancesDropsTheInheritedRate() {
    assertThat(
            Runs.settings("progressive-tax", "government.balance=labour-tax")
                .steady()
                .prices()
                .accounts()
                .transfer())
        .isZero();
  }

  @Test
  void aPlugInMayNotSetTheRateThatBalances() {
    Scenario scenario =
        Runs.scenario(
            "capital-tax-cut", "behaviour.kind=fixed population.size=50 government.kind=leaning");
    assertThatThrownBy(
            () ->
                new Oikos().withPlugin(Path.of("docs/examples/Leaning.java")).run(scenario, folder))
        .hasMessageContainingAll("In period 0", "government.labour-tax, which is what balances");
  }

  @ParameterizedTest
  @CsvSource({"capital-tax-cut, 30", "progressive-tax, 31"})
  void aBudgetThatFailsMidRunSaysWhenAndKeepsThePeriodsBefore(
      String preset,
      int period) { // A lump-sum tax is paid out of capital for as long as that lasts.

    assertThatThrownBy(
            () ->
                Runs.run(
                    folder,
                    preset,
                    "behaviour={kind=fixed,consumption-fraction=0.4} population.size=200",
                    "events=[{period=30,until=35,set=government.spending,to=0.9}]"))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll(
            "In period " + period, "The budget cannot balance", "government.spending");
    assertThat(Runs.rows(folder, Tables.AGGREGATES)).hasSize(period);
  }
}
