package dev.oikos.solving.optimum;

import static dev.oikos.solving.optimum.Histories.CENTRE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.solving.grid.Interpolation;
import dev.oikos.solving.grid.PriceGraph;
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
    PriceGraph forecast = new PriceForecast(model, Histories.of(model, 0, periods)).graph(0);

    for (int node = 0; node < forecast.nodes().size(); node++) {
      double state = forecast.nodes().get(node).technology();
      double next = Math.exp(law.applyAsDouble(state, Math.log(capital(forecast, node))));
      assertThat(nextCapital(forecast, node)).isCloseTo(next, withinPercentage(1e-7));
      assertThat(forecast.branches().apply(node)).hasSize(2);
      for (PriceGraph.Branch branch : forecast.branches().apply(node)) {
        boolean good = branch.next().technology() == 0;
        double perHour = next / (1.11 * (good ? 0.96 : 0.9));
        assertThat(branch.chance()).isEqualTo(branch.next().technology() == state ? 0.875 : 0.125);
        assertThat(branch.next().prices().wage())
            .isCloseTo((good ? 1.02 : 0.98) * Histories.wage(perHour), withinPercentage(1e-7));
        assertThat(interpolatedLogCapital(forecast, branch.place()))
            .isCloseTo(Math.log(next), within(1e-9));
      }
    }
    // The mean of the two laws is 0.36 + 0.85 log K, whose fixed point is 2.4.
    for (int node : forecast.recurrent()) {
      assertThat(Math.log(capital(forecast, node))).isCloseTo(2.4, within(1e-9));
    }
    assertThat(forecast.recurrent()).hasSize(2);
  }

  private static double capital(PriceGraph graph, int node) {
    return graph.nodes().get(node).prices().capital();
  }

  private static double nextCapital(PriceGraph graph, int node) {
    return graph.branches().apply(node).get(0).next().prices().capital();
  }

  private static double interpolatedLogCapital(PriceGraph forecast, Interpolation place) {
    double sum = 0;
    for (int i = 0; i < place.nodes().length; i++) {
      sum += place.weights()[i] * Math.log(capital(forecast, place.nodes()[i]));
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
    PriceGraph forecast = new PriceForecast(model, Histories.of(model, 0, periods)).graph(0);

    assertThat(forecast.nodes()).hasSize(9);
    for (int node = 0; node < forecast.nodes().size(); node++) {
      double z = forecast.nodes().get(node).technology();
      double x = Math.log(capital(forecast, node));
      for (PriceGraph.Branch branch : forecast.branches().apply(node)) {
        Prices next = branch.next().prices();
        assertThat(Math.log(next.capital()))
            .isCloseTo(capitalLaw.applyAsDouble(z, x), within(1e-9));
        assertThat(next.labour()).isCloseTo(labourLaw.applyAsDouble(z, x), within(1e-9));
      }
    }
  }

  @Test
  void capitalThatNeverMovedIsExpectedToStayAndRaisingItMovesThePrices() {
    Model model = Runs.settings("aiyagari").model();
    PriceForecast fitted = new PriceForecast(model, Histories.stationary(model, 8, 1));
    PriceGraph forecast = fitted.graph(0);
    assertThat(nextCapital(forecast, CENTRE)).isCloseTo(8, within(1e-9));
    assertThat(nextCapital(forecast, 0)).isStrictlyBetween(capital(forecast, 0), 8.0);

    PriceGraph raised = fitted.graph(Math.log(1.25));
    assertThat(nextCapital(raised, CENTRE)).isCloseTo(10, within(1e-9));
    assertThat(raised.nodes().get(CENTRE).prices().rentalRate())
        .isCloseTo(Histories.rentalRate(10), within(1e-9));
  }
}
