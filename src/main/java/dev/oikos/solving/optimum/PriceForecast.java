package dev.oikos.solving.optimum;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.Column;
import dev.oikos.economy.Demography;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Employment;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Labour;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.News;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Technology;
import dev.oikos.economy.measures.Regression;
import dev.oikos.model.EventTime;
import dev.oikos.model.Stretch;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The forecast of prices that a price-taking household could fit to a run, as in Krusell and Smith
 * (1998). In each state of technology, log K′ is linear in log K, and so is log L′ where labour is
 * chosen.
 *
 * <p>A node is a state of technology together with one of three levels of K.
 */
final class PriceForecast implements AggregateProcess {
  /**
   * The slope of log K′ on log K that is assumed if K never moved, so that none can be estimated.
   */
  private static final double USUAL_SLOPE = 0.9;

  private static final int LEAST_FOR_A_FIT = 20;
  private static final int CAPITAL_NODES = 3;

  private final Fit fit;
  private final double logShift;
  private final FiscalForecast fiscal;
  private final List<List<Branch>> branches;

  /**
   * The regressions and the nodes. Each list has one regression for each state of technology.
   *
   * @param productivity the population's mean λ, as events have scaled it
   * @param longRunShares the long-run share of periods that each state of technology stands for
   * @param logCapital the three levels of log K, of which the middle one is its long-run mean
   */
  private record Fit(
      Model model,
      EventTime eventTime,
      Shifts shifts,
      double productivity,
      Demography demography,
      double[] states,
      double[] longRunShares,
      double[] logCapital,
      List<Regression.Line> nextCapital,
      List<Regression.Line> labour,
      List<Regression.Line> nextLabour) {}

  /**
   * Works out the outcomes and prices that can follow each node.
   *
   * @param logShift how much higher log K is than in the run, at every node
   */
  private PriceForecast(Fit fit, FiscalForecast fiscal, double logShift) {
    this.fiscal = fiscal;
    this.fit = fit;
    this.logShift = logShift;
    branches = IntStream.range(0, nodes()).mapToObj(this::findBranches).toList();
  }

  static PriceForecast of(Model model, SimulatedStretch run) {
    List<SimulatedStretch.Moment> periods = run.periods();
    double[] states = Grids.technology(model.economy().technology(), 1, 1.5);
    boolean twoState = model.economy().technology() instanceof Technology.TwoState;
    FiscalForecast.Regressor regress =
        value ->
            DoubleStream.of(states)
                .mapToObj(state -> line(periods, twoState ? state : Double.NaN, value))
                .toList();
    List<Regression.Line> nextCapital = regress.fit((now, next) -> next.capital());
    double[] longRunShares = longRunShares(periods, states, twoState);
    EventTime eventTime = run.stretch().time();
    Shifts shifts = new Regimes(model).at(eventTime);
    double productivity =
        model.types().stream().mapToDouble(t -> t.members() * t.labourProductivity()).sum()
            / model.households();
    FiscalForecast fiscal = FiscalForecast.of(model, run, regress);
    Fit fit =
        new Fit(
            model,
            eventTime,
            shifts,
            shifts.labour() * productivity,
            Demography.of(model),
            states,
            longRunShares,
            capitalNodes(periods, nextCapital, longRunShares),
            nextCapital,
            regress.fit((now, next) -> now.labour()),
            regress.fit((now, next) -> next.labour()));
    return new PriceForecast(
        fit, fiscal.withBase(new PriceForecast(fit, fiscal, 0).taxBaseRatio(periods)), 0);
  }

  /**
   * Returns the base of a progressive tax in the run, as a multiple of the base that equal pay
   * would give. It is 1 if the tax is not progressive.
   */
  private double taxBaseRatio(List<SimulatedStretch.Moment> periods) {
    Mean multiple = new Mean();
    for (SimulatedStretch.Moment now : periods) {
      if (now.rates().progressivity() > 0) {
        Prices even =
            market(
                    now.technology(),
                    now.capital(),
                    Portable.log(now.labour()),
                    new FiscalForecast.Stance(now.rates(), now.publicDebt()))
                .prices();
        multiple.add(
            now.base()
                / Accounts.base(
                    even.wage() * even.labour(),
                    even.accounts().revenue(FiscalInstrument.LABOUR_TAX),
                    even.rates().labourTax()));
      }
    }
    return Double.isFinite(multiple.get()) ? multiple.get() : 1;
  }

  /**
   * Regresses the log of a value on log K, over the periods in one state of technology. If the
   * state is NaN or has too few periods, it uses all periods, with the state as a second regressor.
   * The slope is kept below 1, so that K has a long-run mean.
   */
  private static Regression.Line line(
      List<SimulatedStretch.Moment> periods,
      double state,
      ToDoubleBiFunction<SimulatedStretch.Moment, SimulatedStretch.Moment> value) {
    Regression own = new Regression();
    Regression all = new Regression();
    for (int t = 0; t + 1 < periods.size(); t++) {
      SimulatedStretch.Moment now = periods.get(t);
      double y = Portable.log(value.applyAsDouble(now, periods.get(t + 1)));
      if (Double.isFinite(y)) {
        all.add(Portable.log(now.capital()), now.technology(), y);
        if (now.technology() == state) {
          own.add(Portable.log(now.capital()), 0, y);
        }
      }
    }
    Regression used = own.count() >= LEAST_FOR_A_FIT ? own : all;
    Regression.Line line = used.line();
    return line != null && line.slope() < 0.9999
        ? line
        : used.withSlope(line == null ? USUAL_SLOPE : 0.9999);
  }

  /**
   * Returns the weight of each state of technology in the long run. Two states get a half each,
   * unless the run switched fewer than four times, in which case they get their shares of the run.
   * Otherwise the state z = 0 gets all the weight.
   */
  private static double[] longRunShares(
      List<SimulatedStretch.Moment> periods, double[] states, boolean twoState) {
    if (!twoState) {
      return DoubleStream.of(states).map(state -> state == 0 ? 1 : 0).toArray();
    }
    long switches =
        IntStream.range(1, periods.size())
            .filter(t -> periods.get(t).technology() != periods.get(t - 1).technology())
            .count();
    double bad =
        switches >= 4
            ? 0.5
            : periods.stream()
                .mapToDouble(SimulatedStretch.Moment::technology)
                .average()
                .orElseThrow();
    return new double[] {1 - bad, bad};
  }

  private static double[] capitalNodes(
      List<SimulatedStretch.Moment> periods, List<Regression.Line> law, double[] longRunShares) {
    double[] logs =
        periods.stream().mapToDouble(moment -> Portable.log(moment.capital())).toArray();
    double mean = DoubleStream.of(logs).average().orElseThrow();
    double spread =
        Math.sqrt(DoubleStream.of(logs).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
    double intercept = 0;
    double slope = 0;
    for (int state = 0; state < longRunShares.length; state++) {
      Regression.Line line = law.get(state);
      intercept += longRunShares[state] * line.at(0, longRunShares.length == 2 ? state : 0);
      slope += longRunShares[state] * line.slope();
    }
    double centre =
        Portable.clamp(intercept / (1 - slope), mean - 4 * spread - 0.01, mean + 4 * spread + 0.01);
    double step = Math.max(0.02, 1.5 * spread);
    return new double[] {centre - step, centre, centre + step};
  }

  /**
   * The factor by which the shocks that came raised mean K over some of a run's periods, against
   * its long-run mean. It follows the fitted law through those shocks, from that mean.
   */
  double luck(SimulatedStretch run, Stretch periods) {
    boolean twoState = fit.model.economy().technology() instanceof Technology.TwoState;
    double centre = fit.logCapital[1];
    double logCapital = centre;
    long period = run.stretch().from();
    Mean above = new Mean();
    for (SimulatedStretch.Moment now : run.periods()) {
      if (periods.holds((double) period++)) {
        above.add(logCapital - centre);
      }
      logCapital =
          fit.nextCapital
              .get(twoState ? (int) now.technology() : 0)
              .at(logCapital, now.technology());
    }
    return Double.isFinite(above.get()) && fit.model.economy().technology().spread() > 0
        ? Portable.exp(above.get())
        : 1;
  }

  /** The same forecast, for an economy whose log K is higher throughout. */
  PriceForecast raised(double by) {
    return new PriceForecast(fit, fiscal, by);
  }

  @Override
  public int nodes() {
    return fit.states.length * CAPITAL_NODES;
  }

  @Override
  public double technology(int node) {
    return fit.states[node / CAPITAL_NODES];
  }

  @Override
  public List<Branch> branches(int node) {
    return branches.get(node);
  }

  @Override
  public Prices prices(
      Branch branch, double capital, double effectiveCapital, double effectiveLabour) {
    return requireNonNull(branch.prices());
  }

  @Override
  public boolean householdMovesPrices() {
    return false;
  }

  /** For each state of technology, the node at which K is at its long-run mean. */
  int[] centralNodes() {
    return IntStream.range(0, fit.states.length).map(state -> state * CAPITAL_NODES + 1).toArray();
  }

  /** Returns the long-run share of periods that one of the {@link #centralNodes} stands for. */
  double longRunShare(int node) {
    return fit.longRunShares[node / CAPITAL_NODES];
  }

  double capital(int node) {
    return Portable.exp(fit.logCapital[node % CAPITAL_NODES] + logShift);
  }

  /** By how much households' capital exceeds K at a node: the public debt, less the estates. */
  double heldBeyondCapital(int node) {
    return fiscal.stance(0, lines -> at(lines, node)).publicDebt()
        - capital(node) * fiscal.estatesShare();
  }

  double nextCapital(int node) {
    return Portable.exp(at(fit.nextCapital, node) + logShift);
  }

  private double at(List<Regression.Line> lines, int node) {
    return lines
        .get(node / CAPITAL_NODES)
        .at(fit.logCapital[node % CAPITAL_NODES], technology(node));
  }

  private List<Branch> findBranches(int node) {
    List<Branch> found = new ArrayList<>();
    Interpolation capital = Interpolation.linear(fit.logCapital, at(fit.nextCapital, node));
    for (Technology.Outcome next : fit.model.economy().technology().outcomes(technology(node))) {
      Prices prices =
          market(
                  next.state(),
                  nextCapital(node),
                  at(fit.nextLabour, node),
                  fiscal.stance(1, lines -> at(lines, node)))
              .prices();
      Interpolation to =
          Interpolation.linear(fit.states, next.state()).product(capital, CAPITAL_NODES);
      found.add(new Branch(next.probability(), next.state(), prices.technology(), prices, to));
    }
    return found;
  }

  /** The economy in a state of technology, with K at its long-run mean. */
  Surroundings surroundings(double technology) {
    return surroundings(technology, fit.logCapital[1]);
  }

  private Surroundings surroundings(double technology, double logCapital) {
    int state =
        fit.model.economy().technology() instanceof Technology.TwoState ? (int) technology : 0;
    ToDoubleFunction<List<Regression.Line>> at =
        lines -> lines.get(state).at(logCapital, technology);
    return new ForecastPeriod(
        this,
        technology,
        Interpolation.linear(fit.states, technology)
            .product(Interpolation.linear(fit.logCapital, logCapital), CAPITAL_NODES),
        market(
            technology,
            Portable.exp(logCapital),
            at.applyAsDouble(fit.labour),
            fiscal.stance(0, at::applyAsDouble)),
        at.applyAsDouble(fit.nextCapital));
  }

  private record ForecastPeriod(
      PriceForecast of,
      double technology,
      Interpolation place,
      MarketView common,
      double nextLogCapital)
      implements Surroundings {
    @Override
    public Surroundings next(double state) {
      return of.surroundings(state, nextLogCapital);
    }

    @Override
    public MarketView market(Traits own, double capital, double labour) {
      return common;
    }
  }

  /** What households see at a node. */
  MarketView market(int node) {
    return market(
        technology(node),
        capital(node),
        at(fit.labour, node),
        fiscal.stance(0, lines -> at(lines, node)));
  }

  /**
   * Returns what households see at given aggregates. Where hours are given, L is their mean over a
   * continuum of households, free of the run's sampling error. The forecast of log L is used only
   * where hours are chosen.
   */
  private MarketView market(
      double state, double capital, double logLabour, FiscalForecast.Stance stance) {
    Economy economy = fit.model.economy();
    Rates rates = stance.rates();
    // Until the supply is aged, this is what all would supply if none had retired.
    double labour = Portable.exp(logLabour) / fit.demography.efficiency();
    double unemployed = 0;
    if (economy.labour() instanceof Labour.Given given) {
      unemployed =
          economy
              .process(Column.LABOUR)
              .map(jobs -> jobs.start(state)[Employment.UNEMPLOYED])
              .orElse(0.0);
      labour = fit.productivity * given.hours() * (1 - unemployed);
    }
    double estates = capital * fiscal.estatesShare();
    double assets = capital + stance.publicDebt() - estates;
    Supply ageless =
        Supply.even(
            assets,
            labour,
            assets * fiscal.capitalPerEffectiveUnit(),
            fit.productivity * unemployed,
            unemployed,
            rates.progressivity());
    Supply supply =
        fit.demography
            .aged(ageless, fit.productivity, rates.progressivity())
            .withBaseTimes(fiscal.baseRatio())
            .with(new Supply.Departures(estates, 0))
            .withPublicDebt(stance.publicDebt());
    double level = fit.shifts.technology() * economy.technology().level(state);
    return new MarketView(
        Prices.of(economy, level, supply, rates),
        fit.shifts,
        News.NONE,
        fit.eventTime,
        unemployed,
        0,
        0);
  }
}
