package dev.oikos.economy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.testing.Runs;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The transition and the first-order conditions, against the model's equations written out. */
class HouseholdArraysTest {
  @Test
  void eachAgeAndStateEarnsSavesAndWeighsTheNextPeriodAsTheModelSays() {
    Settings settings =
        Runs.settings("life-cycle", "government.capital-tax=0.2 preferences.risk-aversion=2");
    Model model = settings.model();
    Prices prices = settings.steady().prices();
    Life life = model.life(0);
    double gross = 1 + 0.8 * (prices.rentalRate() - model.economy().budget().depreciation());
    double hours = model.economy().labour().hoursOr(0);

    HouseholdArrays today = HouseholdArrays.ofEachState(model, 0, prices);
    Arrays.fill(today.capital, 3);
    Arrays.fill(today.fraction, 0.25);
    today.receiveIncome();
    today.leaveNothing(today.fraction);
    today.consume();
    Expectations expected = new Expectations(today, 0);
    double[] ages = today.age.clone();
    today.save();
    today.growOlder();

    HouseholdArrays next = new HouseholdArrays(model.economy(), 1);
    for (int row = 0; row < today.rows(); row++) {
      int position = (int) ages[row] - life.firstAge();
      double pay =
          ages[row] >= life.retirement()
              ? prices.pension()
              : prices.netWage() * hours * life.earnings()[position] * today.productivityShock[row];
      double wealth = pay + gross * 3 + prices.lumpSum();
      double consumed = ages[row] == life.lastAge() ? wealth : wealth / 4;
      assertThat(today.consumption[row]).isCloseTo(consumed, within(1e-12));

      // An event that halves capital halves both what was saved and the return on saving.
      next.clear();
      next.addCopies(today, row, prices, 1, 0.5);
      next.scaleCapital();
      next.consumption[0] = 2 * consumed;
      expected.add(row, 1, next, 0);
      assertThat(next.capital[0]).isCloseTo((wealth - consumed) / 2, within(1e-12));
      assertThat(next.age[0]).isEqualTo(Math.min(ages[row] + 1, life.lastAge()));
      assertThat(expected.saving(row))
          .isCloseTo(
              today.discount[row] * life.survivals()[position] * gross / 2 / 4, within(1e-12));
    }
    assertThat(ages).contains(life.firstAge(), life.lastAge());
  }

  @Test
  void theEndlessLifeNeverRetiresAgesOrDies() {
    Life life = Life.ENDLESS;
    assertThat(life.next(0)).isZero();
    assertThat(life.chance(Life.Fate.LIVES_ON, 0)).isEqualTo(1);
    assertThat(life.productivity(0, 2, 3)).isEqualTo(6);
    assertThat(life.retiredShare()).isZero();
    assertThat(life.periodsLeft(0)).isInfinite();
  }
}
