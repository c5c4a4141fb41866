package dev.oikos.solving.optimum;

import static dev.oikos.solving.optimum.Histories.CENTRE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.testing.Runs;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

/** The forecast of prices, fitted to histories whose law of motion is known. */
class PriceForecastTest {
  private static SimulatedStretch.Moment period(
      double technology, double logCapital, double labour) {
    double capital = Math.exp(logCapital);
    return new SimulatedStretch.Moment(technology, capital, labour, capital, 1, Rates.NONE, 0, 0);
  }

  @Test
  void itRecoversOneLawOfMotionForGoodTimesAndOneForBad() {
    Model model = Runs.settings("ks").model();
    DoubleBinaryOperator law = (state, x) -> state == 0 ? 0.26 + 0.9 * x : 0.46 + 0.8 * x;
    List<SimulatedStretch.Moment> periods = new ArrayList<>();
    double logCapital = 2.4;
    for (int t = 0; t < 200; t++) {
      periods.add(period(t / 5 % 2, logCapital, 1));
      logCapital = law.applyAsDouble(t / 5 % 2, logCapital);
    }
    PriceForecast forecast = PriceForecast.of(model, Histories.of(model, 0, periods));

    for (int node = 0; node < forecast.nodes(); node++) {
      double state = forecast.technology(node);
      double next = Math.exp(law.applyAsDouble(state, Math.log(forecast.capital(node))));
      assertThat(forecast.nextCapital(node)).isCloseTo(next, withinPercentage(1e-7));
      assertThat(forecast.branches(node)).hasSize(2);
      for (AggregateProcess.Branch branch : forecast.branches(node)) {
        boolean good = branch.technology() == 0;
        double perHour = next / (1.11 * (good ? 0.96 : 0.9));
        assertThat(branch.chance()).isEqualTo(branch.technology() == state ? 0.875 : 0.125);
        assertThat(forecast.prices(branch, 0, 0, 0).wage())
            .isCloseTo((good ? 1.02 : 0.98) * Histories.wage(perHour), withinPercentage(1e-7));
        assertThat(interpolatedLogCapital(forecast, branch.to()))
            .isCloseTo(Math.log(next), within(1e-9));
      }
    }
    // The mean of the two laws is 0.36 + 0.85 log K, whose fixed point is 2.4.
    for (int node : forecast.centralNodes()) {
      assertThat(Math.log(forecast.capital(node))).isCloseTo(2.4, within(1e-9));
      assertThat(forecast.longRunShare(node)).isEqualTo(0.5);
    }
  }

  private static double interpolatedLogCapital(PriceForecast forecast, Interpolation place) {
    double sum = 0;
    for (int i = 0; i < place.nodes().length; i++) {
      sum += place.weights()[i] * Math.log(forecast.capital(place.nodes()[i]));
    }
    return sum;
  }

  @Test
  void underAr1TechnologyCapitalAndChosenHoursDependOnTheShockToo() {
    Model model = Runs.settings("rbc").model();
    DoubleBinaryOperator capitalLaw = (z, x) -> 0.03 + 0.9 * x + 0.2 * z;
    DoubleBinaryOperator labourLaw = (z, x) -> Math.exp(-2 - 0.3 * x + 0.7 * z);
    Random random = new Random(1);
    List<SimulatedStretch.Moment> periods = new ArrayList<>(List.of(period(0, 0.3, 0.12)));
    while (periods.size() < 200) {
      SimulatedStretch.Moment last = periods.get(periods.size() - 1);
      double z = last.technology();
      double x = Math.log(last.capital());
      periods.add(
          period(
              0.9 * z + 0.01 * random.nextGaussian(),
              capitalLaw.applyAsDouble(z, x),
              labourLaw.applyAsDouble(z, x)));
    }
    PriceForecast forecast = PriceForecast.of(model, Histories.of(model, 0, periods));

    assertThat(forecast.nodes()).isEqualTo(9);
    for (int node = 0; node < forecast.nodes(); node++) {
      double z = forecast.technology(node);
      double x = Math.log(forecast.capital(node));
      for (AggregateProcess.Branch branch : forecast.branches(node)) {
        Prices next = forecast.prices(branch, 0, 0, 0);
        assertThat(Math.log(next.capital()))
            .isCloseTo(capitalLaw.applyAsDouble(z, x), within(1e-9));
        assertThat(next.labour()).isCloseTo(labourLaw.applyAsDouble(z, x), within(1e-9));
      }
    }
  }

  @Test
  void capitalThatNeverMovedIsExpectedToStayAndRaisingItMovesThePrices() {
    Model model = Runs.settings("aiyagari").model();
    PriceForecast forecast = PriceForecast.of(model, Histories.stationary(model, 8, 1));
    assertThat(forecast.nextCapital(CENTRE)).isCloseTo(8, within(1e-9));
    assertThat(forecast.nextCapital(0)).isStrictlyBetween(forecast.capital(0), 8.0);

    PriceForecast raised = forecast.raised(Math.log(1.25));
    assertThat(raised.nextCapital(CENTRE)).isCloseTo(10, within(1e-9));
    assertThat(raised.market(CENTRE).prices().rentalRate())
        .isCloseTo(Histories.rentalRate(10), within(1e-9));
  }
}
