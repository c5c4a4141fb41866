package dev.oikos.solving.optimum;

import static dev.oikos.solving.optimum.Histories.CENTRE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.solving.grid.PriceGraph;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The taxes and the transfer that households are taken to expect. */
class FiscalForecastTest {
  /** Stands for any plug-in. The forecast goes by the rates in the history, and never asks it. */
  static final class Leaning implements Government {
    @Override
    public Rates nextRates(Aggregates now, Rates planned) {
      return planned;
    }
  }

  private static Prices next(PriceGraph forecast, int node) {
    return forecast.branches().apply(node).get(0).next().prices();
  }

  /** The transfer balances the first budget, and depends on how unequal pay is. */
  @ParameterizedTest
  @ValueSource(strings = {"progressive-tax", "capital-tax-cut"})
  void theBudgetBalancesAtTheReferenceTransferAndLabourTax(String preset) {
    Model model = Runs.settings(preset).model();
    PriceGraph forecast = new PriceForecast(model, Histories.atReference(preset, model)).graph(0);
    for (Prices prices : List.of(forecast.nodes().get(CENTRE).prices(), next(forecast, CENTRE))) {
      assertThat(prices.lumpSum()).isCloseTo(Reference.number(preset, "transfer"), within(2e-6));
      assertThat(prices.rates().labourTax())
          .isCloseTo(Reference.number(preset, "labour_tax"), within(2e-6));
    }
  }

  @Test
  void afterAReformTheLabourTaxPaysForAllSpending() {
    Model model = Runs.settings("capital-tax-cut").model();
    SimulatedStretch run = Histories.of(model, 450, Histories.stationary(model, 7, 1).periods());
    Rates rates = next(new PriceForecast(model, run).graph(0), CENTRE).rates();
    assertThat(rates.capitalTax()).isZero();
    assertThat(rates.labourTax()).isCloseTo(0.17 / 0.64, within(1e-12));
  }

  @Test
  void theCapitalTaxFallsOnCapitalHeldAndNotOnEffectiveCapital() {
    Model model = Runs.settings("aiyagari", "government.capital-tax=0.4").model();
    SimulatedStretch.Moment period =
        new SimulatedStretch.Moment(
            0, 6, 1, 4, 1, FiscalInstrument.CAPITAL_TAX.set(Rates.NONE, 0.4), 0, 0);
    SimulatedStretch run = Histories.of(model, 0, List.of(period, period, period));
    assertThat(next(new PriceForecast(model, run).graph(0), CENTRE).lumpSum())
        .isCloseTo(0.4 * (6 * Histories.rentalRate(6) - 0.08 * 4), within(1e-9));
  }

  @Test
  void aPlugInsRatesAreForecastAsLinesInLogCapital() {
    Catalogue catalogue = Catalogue.builtIn().with(Government.class, Leaning::new, "");
    Model model =
        Runs.resolved(catalogue, "aiyagari", "government.kind=leaning").settings().model();
    DoubleUnaryOperator tax = capital -> 0.2 + 0.5 * Math.log(capital / 8);
    List<SimulatedStretch.Moment> periods = new ArrayList<>();
    for (int t = 0; t < 40; t++) {
      double capital = 8 * Math.exp(0.1 * Math.pow(0.8, t));
      Rates rates = FiscalInstrument.CAPITAL_TAX.set(Rates.NONE, tax.applyAsDouble(capital));
      periods.add(new SimulatedStretch.Moment(0, capital, 1, capital, 1, rates, 0, 0));
    }
    PriceGraph forecast = new PriceForecast(model, Histories.of(model, 0, periods)).graph(0);

    for (int node = 0; node < forecast.nodes().size(); node++) {
      for (Prices prices : List.of(forecast.nodes().get(node).prices(), next(forecast, node))) {
        assertThat(prices.rates().capitalTax())
            .isCloseTo(tax.applyAsDouble(prices.capital()), within(1e-9));
        assertThat(FiscalInstrument.CAPITAL_TAX.set(prices.rates(), 0)).isEqualTo(Rates.NONE);
      }
    }
  }
}
