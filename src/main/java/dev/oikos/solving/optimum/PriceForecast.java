package dev.oikos.solving.optimum;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.Column;
import dev.oikos.economy.Demography;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Employment;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Technology;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.measures.Regression;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.Lattice;
import dev.oikos.solving.grid.Masses;
import dev.oikos.solving.grid.PriceGraph;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Problem;
import dev.oikos.solving.optimum.SimulatedStretch.Moment;
import dev.oikos.util.numeric.Mean;
import dev.oikos.util.numeric.Portable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The forecast of prices that a price-taking household could fit to a run, as in Krusell and Smith
 * (1998). In each state of technology, log K′ is linear in log K. So are log L where hours are
 * chosen, any public debt, and a plug-in government's rates.
 */
final class PriceForecast {
  /** The slope on log K that is assumed if K never moved, so that none can be estimated. */
  private static final double USUAL_SLOPE = 0.9;

  private static final int LEAST_FOR_A_FIT = 20;
  private static final int POINTS = 130;

  private final Model model;
  private final SimulatedStretch run;
  private final boolean twoState;
  private final double[] states;

  /** The long-run share of periods that each state of technology stands for. */
  private final double[] longRunShares;

  private final PriceNode.Regime regime;
  private final Demography demography;

  /** The population's mean λ, as events have scaled it. */
  private final double productivity;

  private final Fit capital;
  private final Fit labour;
  private final Fit debtShare;
  private final Map<FiscalInstrument, Fit> rates = new EnumMap<>(FiscalInstrument.class);
  private final double meanCapital;
  private final double estatesShare;

  /** The sums that grow with capital, for each unit of κ k, as the run's households held it. */
  private final Supply perUnit;

  /** The labour tax's base, as a multiple of what it would be if all pay were equal. */
  private final double baseRatio;

  /** The three levels of log K, of which the middle one is its long-run mean. */
  private final double[] logCapital;

  /** A number's forecast, for this period (0 ahead) or the next. */
  private interface Fit {
    double at(int ahead, double technology, double logCapital);
  }

  PriceForecast(Model model, SimulatedStretch run) {
    this.model = model;
    this.run = run;
    Treasury government = model.economy().government();
    twoState = model.economy().technology() instanceof Technology.TwoState;
    states = Grids.technology(model.economy().technology(), 1, 1.5);
    longRunShares = longRunShares();
    regime = PriceNode.Regime.of(model, new Regimes(model), run.time());
    demography = Demography.of(model);
    productivity =
        regime.shifts().labour()
            * model.types().stream().mapToDouble(t -> t.members() * t.labourProductivity()).sum()
            / model.households();
    meanCapital = mean(Moment::capital);
    capital = fit(now -> Portable.log(now.capital()));
    labour = fit(now -> Portable.log(now.labour()));
    debtShare =
        government.borrows() ? fit(now -> now.publicDebt() / meanCapital) : (ahead, z, x) -> 0;
    if (!government.isConstant()) {
      FiscalInstrument.ALL.forEach(each -> rates.put(each, fit(now -> each.of(now.rates()))));
    }
    logCapital = capitalNodes();
    estatesShare = mean(now -> now.estates() / now.capital());
    double assets = mean(now -> now.capital() + now.publicDebt() - now.estates());
    double held =
        mean(now -> now.meanCapital() / (now.capital() + now.publicDebt() - now.estates()));
    Masses sample = run.capital(model, type -> true);
    Rates last = run.periods().get(run.periods().size() - 1).rates();
    perUnit =
        Supply.even(1, 0, held, 0, 0, 0)
            .withBases(government.levies(), base -> sample.total(k -> base.of(last, k)) / assets);
    double ratio =
        mean(now -> now.rates().progressivity() > 0 ? now.base() / evenBase(now) : Double.NaN);
    baseRatio = Double.isFinite(ratio) ? ratio : 1;
  }

  private double mean(ToDoubleFunction<Moment> value) {
    Mean mean = new Mean();
    run.periods().forEach(now -> mean.add(value.applyAsDouble(now)));
    return mean.get();
  }

  /** The base that the labour tax would have had in one of the run's periods, with equal pay. */
  private double evenBase(Moment now) {
    Prices even =
        node(now.technology(), now.capital(), now.labour(), now.rates(), now.publicDebt(), 1)
            .prices();
    return Accounts.base(
        even.wage() * even.labour(),
        even.accounts().revenue(FiscalInstrument.LABOUR_TAX),
        even.rates().labourTax());
  }

  private Fit fit(ToDoubleFunction<Moment> value) {
    Regression.Line[][] lines = new Regression.Line[2][twoState ? 2 : 1];
    for (int ahead = 0; ahead < lines.length; ahead++) {
      for (int state = 0; state < lines[ahead].length; state++) {
        lines[ahead][state] = line(value, ahead, twoState ? state : Double.NaN);
      }
    }
    return (ahead, z, x) -> lines[ahead][twoState ? (int) z : 0].at(x, z);
  }

  /**
   * Regresses a value on log K, over the periods in one state of technology. If the state is NaN or
   * has too few periods, it uses all periods, with the state as a second regressor. The slope is
   * kept below 1, so that K has a long-run mean.
   */
  private Regression.Line line(ToDoubleFunction<Moment> value, int ahead, double state) {
    Regression own = new Regression();
    Regression all = new Regression();
    for (int t = 0; t + 1 < run.periods().size(); t++) {
      Moment now = run.periods().get(t);
      double y = value.applyAsDouble(run.periods().get(t + ahead));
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
   * Two states get a half each, unless the run switched fewer than four times, in which case they
   * get their shares of the run. Otherwise the state z = 0 gets all the weight.
   */
  private double[] longRunShares() {
    if (!twoState) {
      return DoubleStream.of(states).map(state -> state == 0 ? 1 : 0).toArray();
    }
    List<Moment> periods = run.periods();
    long switches =
        IntStream.range(1, periods.size())
            .filter(t -> periods.get(t).technology() != periods.get(t - 1).technology())
            .count();
    double bad = switches >= 4 ? 0.5 : mean(Moment::technology);
    return new double[] {1 - bad, bad};
  }

  private double[] capitalNodes() {
    double mean = mean(now -> Portable.log(now.capital()));
    double spread =
        Math.sqrt(mean(now -> Portable.pow(Math.abs(Portable.log(now.capital()) - mean), 2)));
    DoubleUnaryOperator law =
        x ->
            Portable.dot(
                longRunShares, DoubleStream.of(states).map(z -> capital.at(1, z, x)).toArray());
    double intercept = law.applyAsDouble(0);
    double slope = law.applyAsDouble(1) - intercept;
    double centre =
        Portable.clamp(intercept / (1 - slope), mean - 4 * spread - 0.01, mean + 4 * spread + 0.01);
    double step = Math.max(0.02, 1.5 * spread);
    return new double[] {centre - step, centre, centre + step};
  }

  /**
   * The factor by which the shocks that came raised mean K over some of the run's periods, against
   * its long-run mean. It follows the fitted law through those shocks, from that mean.
   */
  double luck(Stretch periods) {
    double x = logCapital[1];
    long period = run.stretch().from();
    Mean above = new Mean();
    for (Moment now : run.periods()) {
      above.add(periods.holds((double) period++) ? x - logCapital[1] : Double.NaN);
      x = capital.at(1, now.technology(), x);
    }
    return Double.isFinite(above.get()) && model.economy().technology().spread() > 0
        ? Portable.exp(above.get())
        : 1;
  }

  /** Whether the run was in a state of technology at all, given its position. */
  boolean visits(int state) {
    return !twoState || longRunShares[state] > 0;
  }

  /** The graph of an economy whose log K is higher than the run's throughout, by some shift. */
  PriceGraph graph(double shift) {
    return lattice(shift).graph(state -> longRunShares[state] > 0);
  }

  Lattice lattice(double shift) {
    return new Lattice(
        model.economy().technology(),
        states,
        DoubleStream.of(logCapital).map(x -> x + shift).toArray(),
        (z, shifted) -> node(0, z, shifted - shift, z, shifted),
        (now, z) -> {
          double x = Portable.log(now.prices().capital()) - shift;
          return node(1, now.technology(), x, z, capital.at(1, now.technology(), x) + shift);
        });
  }

  /** The problems of some types' groups, solved at the run's own prices. */
  List<Problem> solve(Settings settings, List<Integer> types) {
    List<Group> groups = Selection.groups(settings, types, run);
    return groups.stream().map(group -> solve(group, settings.steady())).toList();
  }

  /** A group's problem, solved at the run's own prices. */
  Problem solve(Group group, SteadyState steady) {
    PriceGraph graph = graph(0);
    double[] savings =
        Grids.fromTheLimit(group.budget().leastCapital(), group.scale(), 0.02, POINTS);
    Problem problem = Problem.of(group, savings, graph.nodes().size(), steady.labour());
    problem.solve(graph);
    return problem;
  }

  /** The prices at some technology and log K, with all else as it is forecast from z and x. */
  private PriceNode node(int ahead, double z, double x, double technology, double logK) {
    Rates set = regime.rates();
    for (Map.Entry<FiscalInstrument, Fit> each : rates.entrySet()) {
      double value = each.getValue().at(ahead, z, x);
      set = each.getKey().set(set, Math.abs(value) < 1e-9 ? 0 : value);
    }
    double hours = Portable.exp(labour.at(ahead, z, x));
    double debt = meanCapital * debtShare.at(ahead, z, x);
    return node(technology, Portable.exp(logK), hours, set, debt, baseRatio);
  }

  /**
   * The prices at given aggregates. Where hours are given, L is their mean over a continuum of
   * households, free of the run's sampling error.
   */
  private PriceNode node(
      double technology, double firms, double chosen, Rates set, double debt, double base) {
    Economy economy = model.economy();
    Optional<IndividualProcess> jobs = economy.process(Column.LABOUR);
    double idle = jobs.map(own -> own.start(technology)[Employment.UNEMPLOYED]).orElse(0.0);
    // Until the supply is aged, this is what all would supply if none had retired.
    double worked =
        economy.labour() instanceof Labour.Given given
            ? productivity * given.hours() * (1 - idle)
            : chosen / demography.efficiency();
    double estates = firms * estatesShare;
    Supply even = Supply.even(0, worked, 0, productivity * idle, idle, set.progressivity());
    Supply supply =
        demography
            .aged(even, productivity, set.progressivity())
            .withBaseTimes(base)
            .plus(firms + debt - estates, perUnit)
            .with(new Supply.Departures(estates, 0))
            .withPublicDebt(debt);
    return regime.with(set).node(technology, supply);
  }
}
