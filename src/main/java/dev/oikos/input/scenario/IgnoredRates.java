package dev.oikos.input.scenario;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.plugin.GovernmentRunner;
import dev.oikos.error.RunFailedException;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the rates that a plug-in government sets by itself, whatever the scenario plans. It asks
 * the government for its rates in a range of states around the steady state.
 */
record IgnoredRates(GivenKeys keys, Model model, SteadyState steady, long periods) {
  private static final double[] TRIED_RATES = {0, 0.15, 0.5};
  private static final double[] CAPITAL_FACTORS = {0.5, 1, 2};
  private static final double[] TECHNOLOGY_FACTORS = {0.8, 1, 1.25};
  private static final double[] UNEMPLOYMENT = {0, 0.04, 0.1, 0.3};

  void find() {
    Treasury treasury = model.economy().government();
    // A government with a memory may come to heed the plan in states that are not tried here.
    if (treasury.isConstant() || treasury.spec().memory() > 0) {
      return;
    }
    String why =
        "the government " + treasury.spec().kind() + " sets its rates without regard to this one";
    for (FiscalInstrument instrument : FiscalInstrument.ALL) {
      if (!treasury.sets(instrument) || !ignores(instrument, false)) {
        continue;
      }
      IntStream.range(0, model.events().size())
          .filter(
              index ->
                  model.events().get(index).target().equals(instrument.key())
                      && model.events().get(index).period() > 0)
          .forEach(index -> keys.idleInEvent(index, "to", why));
      // The debt's key is never idle: without it, the government could not set the debt at all.
      if (instrument != FiscalInstrument.DEBT && ignores(instrument, true)) {
        keys.idle(instrument.key(), why + ", which only decides where the economy starts");
      }
    }
  }

  /**
   * Whether the government's answers are the same at every planned value of a rate.
   *
   * @param inForce whether the rate in force takes those values too
   */
  private boolean ignores(FiscalInstrument instrument, boolean inForce) {
    Treasury treasury = model.economy().government();
    try {
      return DoubleStream.of(TRIED_RATES)
              .mapToObj(value -> instrument.set(treasury.rates(), value))
              .map(planned -> answers(inForce ? planned : treasury.rates(), planned))
              .distinct()
              .count()
          == 1;
    } catch (RunFailedException e) {
      // If the plug-in also fails in the run, the run says so, with the period.
      return false;
    }
  }

  private List<Rates> answers(Rates inForce, Rates planned) {
    Treasury treasury = model.economy().government();
    GovernmentRunner runner = new GovernmentRunner(treasury, false);
    long[] dates =
        LongStream.concat(
                LongStream.of(0, periods - 1), model.events().stream().mapToLong(Event::period))
            .distinct()
            .toArray();
    return markets(inForce).stream()
        .flatMap(
            market ->
                LongStream.of(dates)
                    .mapToObj(
                        period ->
                            runner
                                .decide(
                                    period, market, treasury.initialState(inForce), planned, null)
                                .rates()))
        .toList();
  }

  private List<MarketView> markets(Rates rates) {
    Prices resting = steady.prices();
    double debt = resting.accounts().debt().owed();
    List<MarketView> markets = new ArrayList<>();
    for (double capital : CAPITAL_FACTORS) {
      Supply supply =
          Supply.ofOne(
                  capital * resting.capital() + debt,
                  resting.labour(),
                  capital * steady.capital(),
                  rates)
              .withPublicDebt(debt);
      for (double technology : TECHNOLOGY_FACTORS) {
        Prices prices =
            Prices.of(model.economy(), technology * resting.technology(), supply, rates);
        for (double unemployment : UNEMPLOYMENT) {
          markets.add(
              new MarketView(
                  prices,
                  Shifts.NONE,
                  News.NONE,
                  EventTime.NO_EVENTS,
                  unemployment,
                  steady.consumption(),
                  0));
        }
      }
    }
    return markets;
  }
}
