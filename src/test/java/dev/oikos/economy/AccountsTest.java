package dev.oikos.economy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.testing.Runs;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Adds up what each household has and pays by the equations of the manual, apart from the runtime's
 * sums.
 */
class AccountsTest {
  private static final double DEPRECIATION = 0.06;

  private static String life(Random random) {
    int last = random.nextInt(6, 14);
    return "first-age=1,last-age="
        + last
        + ",retirement="
        + random.nextInt(last - 2, last + 2)
        + ",mortality={1="
        + random.nextDouble(0.1)
        + ",6="
        + random.nextDouble(0.3)
        + "},earnings={1="
        + random.nextDouble()
        + ",4="
        + random.nextDouble(0.5, 2)
        + "}";
  }

  private static Settings randomEconomy(Random random, boolean ages) {
    List<String> changes = new ArrayList<>();
    // Those who live so briefly save little, and so can hold little debt.
    double mostDebt = ages ? 0.02 : 1;
    changes.add(
        random.nextBoolean()
            ? "government.balance=labour-tax"
            : "government.labour-tax=" + random.nextDouble(0.3, 0.4));
    changes.add(
        "government={progressivity="
            + Math.max(0, random.nextDouble(-0.2, 0.2))
            + ",capital-tax="
            + random.nextDouble(-0.1, 0.4)
            + ",spending="
            + random.nextDouble(0.1)
            + ",debt="
            + mostDebt * random.nextDouble(-0.5, 1)
            + ",debt-speed="
            + random.nextDouble(ages ? 1 : 0.3)
            + "}");
    changes.add(
        List.of(
                "economy.labour.benefit=0.2",
                "economy.labour={kind=fixed,hours=0.8}",
                "economy.labour.kind=chosen preferences.leisure-weight=1")
            .get(random.nextInt(3)));
    changes.add(
        random.nextBoolean()
            ? "economy.firm.kind=cobb-douglas"
            : "economy.firm={kind=ces,elasticity=0.9}");
    changes.add(
        "economy={depreciation="
            + DEPRECIATION
            + ",borrowing-limit="
            + random.nextDouble(ages ? 0.0005 : 0.01)
            + "}");
    changes.add("risk.productivity={states=3,deviation=0.3} behaviour.kind=fixed");
    changes.add("simulation.draws=" + (random.nextBoolean() ? "balanced" : "independent"));
    changes.add("population.size=" + random.nextInt(60, 250));
    changes.add(
        "population.types={a={capital-productivity="
            + random.nextDouble(0.5, 1.5)
            + ",labour-productivity="
            + random.nextDouble(0.5, 2)
            + "},b.behaviour.kind=buffer-stock}");
    String events = "{period=3,until=7,set=government.debt,to=" + random.nextDouble(mostDebt) + "}";
    if (ages) {
      changes.add(
          "life={" + life(random) + ",growth=" + Math.max(0, random.nextDouble(-0.02, 0.05)) + "}");
      changes.add(
          "population.types.c={behaviour.kind=life-cycle-rule,life={" + life(random) + "}}");
      changes.add(
          "government={pension="
              + random.nextDouble(0.4)
              + ",estate-tax="
              + random.nextDouble()
              + "}");
      events +=
          ",{period=5,set=government.estate-tax,to=1},{period=8,announced=2,set=government.pension,to=0.1}";
    }
    if (random.nextBoolean()) {
      changes.add("government.wealth-tax=" + random.nextDouble(0.02));
      events +=
          ",{period=6,set=government.wealth-tax-exemption,to="
              + random.nextDouble(ages ? 0.5 : 8)
              + "}";
    }
    changes.add("events=[" + events + "]");
    return Runs.settings("ks", changes.toArray(String[]::new));
  }

  /** What a household is paid before the tax on income, as a multiple of its productivity. */
  private static double pay(Prices prices, Life life, Sample.Member one) {
    double lambda = one.get(Column.LABOUR_PRODUCTIVITY);
    double hours = one.get(Column.LABOUR);
    if (one.get(Column.AGE) >= life.retirement()) {
      assertThat(hours).isZero();
      // A pension that would take more than all wages is cut to fit.
      return lambda
          * (prices.netWage() > 0 ? prices.rates().pension() * prices.wage() : prices.pension());
    }
    double profile = life.earnings()[(int) one.get(Column.AGE) - life.firstAge()];
    return lambda
        * profile
        * one.get(Column.PRODUCTIVITY_SHOCK)
        * (hours > 0 ? hours * prices.netWage() : prices.benefit());
  }

  @Property(seed = "26", tries = 200)
  void theBudgetAndTheResourcesAddUpWithAnyLivesAndDebts(@ForAll long seed, @ForAll boolean ages) {
    Settings settings = randomEconomy(new Random(seed), ages);
    double growth = settings.model().economy().growth();
    Probe probe =
        new Probe(EconomyPlan.simulation(settings), new Laboratory(settings, Catalogue.builtIn()));
    double savedBefore = Double.NaN;
    for (int period = 0; period < 16; period++) {
      ClosedPeriod closed = probe.step(1000);
      Prices prices = closed.aggregates(0).prices();
      Supply supply = closed.aggregates(0).supply();
      Rates rates = prices.rates();
      List<Sample.Member> everyone = closed.sample();
      double estates = supply.departures().estates();
      double netReturn = prices.rentalRate() - DEPRECIATION;
      double revenue = (1 + netReturn) * estates;
      double paid = 0;
      double held = 0;
      double consumed = 0;
      double saved = 0;
      for (Sample.Member one : everyone) {
        double pay = pay(prices, settings.model().life(one.type()), one);
        double net =
            (one.get(Column.CAPITAL_PRODUCTIVITY) * prices.rentalRate() - DEPRECIATION)
                * one.get(Column.CAPITAL);
        double tax =
            pay
                - (1 - rates.labourTax()) * Math.pow(pay, 1 - rates.progressivity())
                + rates.capitalTax() * net
                + rates.wealthTax()
                    * Math.max(0, one.get(Column.CAPITAL) - rates.wealthTaxExemption());
        assertThat(one.get(Column.WEALTH))
            .isCloseTo(one.get(Column.CAPITAL) + pay + net - tax + prices.lumpSum(), within(1e-11));
        revenue += tax / everyone.size();
        paid += pay / everyone.size();
        held += one.get(Column.CAPITAL) / everyone.size();
        consumed += one.get(Column.CONSUMPTION) / everyone.size();
        saved += (one.get(Column.WEALTH) - one.get(Column.CONSUMPTION)) / everyone.size();
      }
      double debt = supply.publicDebt();
      double nextDebt =
          debt
              + settings.model().economy().government().debtSpeed()
                  * (rates.debt() * prices.output() - debt);
      double spending = rates.spending() * prices.output();
      assertThat(paid)
          .as("wages pay for benefits and pensions")
          .isCloseTo(prices.wage() * prices.labour(), within(1e-11));
      assertThat(revenue + (1 + growth) * nextDebt - debt)
          .as("budget")
          .isCloseTo(netReturn * debt + spending + prices.accounts().transfer(), within(1e-11));
      assertThat(consumed + saved - (1 + growth) * nextDebt + spending)
          .as("resources")
          .isCloseTo(prices.output() + (1 - DEPRECIATION) * (held + estates - debt), within(1e-11));
      if (period > 0) {
        assertThat(held + estates + supply.departures().carriedOff())
            .as("no saving is lost")
            .isCloseTo(savedBefore, within(1e-11));
      }
      savedBefore = saved;
    }
  }
}
