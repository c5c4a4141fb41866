package dev.oikos.results;

import static java.util.Objects.requireNonNull;

import dev.oikos.analysis.Coverage;
import dev.oikos.analysis.EulerErrors;
import dev.oikos.analysis.Inequality;
import dev.oikos.analysis.Mean;
import dev.oikos.analysis.Windfall;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.Batch;
import dev.oikos.economy.Column;
import dev.oikos.economy.Event;
import dev.oikos.economy.EventTime;
import dev.oikos.economy.Model;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.Utility;
import dev.oikos.io.TextFormat;
import dev.oikos.policy.Policy;
import dev.oikos.policy.Replica;
import dev.oikos.simulation.Census;
import dev.oikos.simulation.Census.Statistic;
import dev.oikos.simulation.MarketClearing;
import dev.oikos.simulation.Plan;
import dev.oikos.simulation.Sample;
import dev.oikos.simulation.Settings;
import dev.oikos.simulation.Stage;
import dev.oikos.simulation.UtilitySum;
import dev.oikos.simulation.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which periods of a simulation get a census, and turns periods into rows. */
public final class Bookkeeper {
  /** The most rows in {@code households.csv}. */
  public static final int MOST_HOUSEHOLDS = 100_000;

  /** What every warning of the trained range says. */
  public static final String OUTSIDE = " is outside the range that the policy was trained on";

  /**
   * After an event is announced, begins or ends, its effects are measured in every one of so many
   * periods.
   */
  static final int CLOSE_WATCH = 40;

  private final Model model;
  private final @Nullable Policy policy;
  private final EulerErrors errors;
  private final Windfall windfall;
  private final Batch batch;
  private final Stage stage;
  private final Regimes regimes;
  private final double steadyLabour;
  private final Stagger stagger;
  private final int interval;
  private volatile long lastPeriod;

  public Bookkeeper(Settings settings, Plan plan, @Nullable Policy policy, Workspace space) {
    this.policy = policy;
    model = settings.model();
    Replica replica = policy == null ? null : Replica.of(policy);
    errors = new EulerErrors(plan, space, replica);
    windfall = new Windfall(model, space, replica);
    batch = space.batch();
    stage = plan.stage();
    regimes = plan.regimes();
    steadyLabour = settings.steady().labour();
    stagger = Stagger.of(settings.simulation());
    interval = settings.simulation().interval();
    lastPeriod = settings.simulation().periods() - 1;
  }

  /** Makes a period the last, in a simulation without a set end. */
  public void endWith(long period) {
    lastPeriod = period;
  }

  /** How many households a period's census describes; 0 if it has none. */
  public int sampleSize(long period) {
    if (period == lastPeriod) {
      return MOST_HOUSEHOLDS;
    }
    if (period % interval == 0 || stagger.takes(period)) {
      return EulerErrors.SAMPLE_SIZE;
    }
    return nearEvent(period) ? 1 : 0;
  }

  private boolean nearEvent(long period) {
    for (Event event : model.events()) {
      if (watched(period - event.announced())
          || watched(period - event.period())
          || watched(period - event.until())) {
        return true;
      }
    }
    return false;
  }

  private static boolean watched(long since) {
    return since >= -1 && since < CLOSE_WATCH;
  }

  public List<Row> rows(MarketClearing.Closed closed) {
    List<Row> rows = measured(closed);
    rows.addAll(recorded(closed));
    return rows;
  }

  private List<Row> measured(MarketClearing.Closed closed) {
    double period = (double) closed.period();
    MarketClearing.PeriodMeans whole = closed.aggregates(0);
    Prices prices = whole.prices();
    Accounts accounts = prices.accounts();
    List<Row> rows = new ArrayList<>();
    rows.add(
        Table.AGGREGATES
            .row()
            .set("period", period)
            .set("technology", prices.technology())
            .set("aggregate_capital", prices.capital())
            .set("aggregate_labour", prices.labour())
            .set("output", prices.output())
            .set("consumption", whole.consumption())
            .set("mean_capital", whole.meanCapital())
            .set("rental_rate", prices.rentalRate())
            .set("wage", prices.wage())
            .set("unemployment", whole.unemployment())
            .set("net_return", model.economy().budget().netReturn(prices))
            .set("labour_tax", accounts.rates().labourTax())
            .set("capital_tax", accounts.rates().capitalTax())
            .set("transfer", accounts.transfer())
            .set("spending", accounts.spending())
            .set("progressivity", accounts.rates().progressivity())
            .set("labour_tax_revenue", accounts.labourRevenue())
            .set("capital_tax_revenue", accounts.capitalRevenue())
            .set("profit", prices.profit())
            .set("technology_shift", regimes.at(EventTime.at(closed.period())).technology())
            .build());
    Census census = closed.census();
    if (census == null) {
      return rows;
    }
    boolean regular = closed.period() % interval == 0 || closed.period() == lastPeriod;
    boolean staggered = stagger.takes(closed.period());
    List<Sample.Member> sample = regular || staggered ? census.sample() : List.of();
    double[] propensities = windfall.propensities(closed, sample);
    if (regular || staggered) {
      Row distribution = distribution(period, census, propensities);
      List<Row> types = census.types().stream().map(type -> type(period, type)).toList();
      Row accuracy = accuracy(closed, sample);
      if (regular) {
        rows.add(distribution);
        rows.addAll(types);
        rows.add(accuracy);
      }
      if (staggered) {
        rows.add(distribution.in(Table.STAGGERED_DISTRIBUTION));
        types.forEach(type -> rows.add(type.in(Table.STAGGERED_TYPES)));
        rows.add(accuracy.in(Table.STAGGERED_ACCURACY));
      }
    }
    if (!model.events().isEmpty() && (regular || nearEvent(closed.period()))) {
      rows.addAll(new EffectRows(stage, closed, census).all());
    }
    if (closed.period() == lastPeriod) {
      households(sample, propensities, rows);
      closing(census, requireNonNull(closed.conditions().count()).meanWealth()[0], rows);
    }
    return rows;
  }

  private static Row distribution(double period, Census census, double[] propensities) {
    Mean mpc = new Mean();
    DoubleStream.of(propensities).forEach(mpc::add);
    Inequality capital = new Inequality(census.capital().get(0));
    Inequality wealth = new Inequality(census.wealth().get(0));
    return Table.DISTRIBUTION
        .row()
        .set("period", period)
        .set("gini_capital", capital.gini())
        .set("gini_wealth", wealth.gini())
        .set("top1_capital", capital.topShare(0.01))
        .set("top10_capital", capital.topShare(0.1))
        .set("top1_wealth", wealth.topShare(0.01))
        .set("top10_wealth", wealth.topShare(0.1))
        .set("bottom50_wealth", wealth.lorenz(0.5))
        .set("in_debt", census.mean(Statistic.IN_DEBT))
        .set("at_limit", census.mean(Statistic.AT_LIMIT))
        .set("mpc", mpc.get())
        .build();
  }

  private Row type(double period, Census.TypeSums type) {
    Utility utility = stage.utility(type.type());
    Preferences tastes = utility.preferences();
    UtilitySum now = type.utility(0, Census.Span.THIS_PERIOD);
    double equivalent = now.equivalentOfSolvent(utility, now.meanLeisure());
    double lifetime =
        type.utility(0, Census.Span.FROM_START)
            .equivalent(utility, tastes.leisureUtility(steadyLabour));
    return Table.TYPES
        .row()
        .set("period", period)
        .text(name(type.type()))
        .set("households", type.sum(0, Statistic.MEMBERS))
        .set("capital", type.mean(0, Statistic.CAPITAL))
        .set("labour", type.mean(0, Statistic.LABOUR))
        .set("wealth", type.mean(0, Statistic.WEALTH))
        .set("income", type.mean(0, Statistic.INCOME))
        .set("consumption", type.mean(0, Statistic.CONSUMPTION))
        .set("consumption_fraction", type.mean(0, Statistic.FRACTION))
        .set("utility", tastes.consumptionUtility(equivalent) + now.meanLeisure())
        .set("without_wealth", now.ruined())
        .set("equivalent_consumption", equivalent)
        .set("lifetime_consumption_equivalent", lifetime)
        .build();
  }

  private String name(int type) {
    return model.types().get(type).name();
  }

  private Row accuracy(MarketClearing.Closed closed, List<Sample.Member> all) {
    int stride = MarketClearing.stride(all.size(), EulerErrors.SAMPLE_SIZE);
    List<Sample.Member> sample =
        IntStream.iterate(0, i -> i < all.size(), i -> i + stride).mapToObj(all::get).toList();
    EulerErrors.Measured measured = errors.measure(closed, sample);
    Coverage.Excursion excursion =
        policy == null
            ? Coverage.Excursion.NONE
            : Coverage.find(policy, model, closed.conditions().markets().get(0), sample, batch);
    return Table.ACCURACY
        .row()
        .set("period", (double) closed.period())
        .set("unconstrained", measured.unconstrained())
        .set("constrained", measured.constrained())
        .set("euler_mean_abs", measured.meanAbs())
        .set("euler_max_abs", measured.maxAbs())
        .set("euler_capital_weighted", measured.capitalWeighted())
        .set("labour_mean_abs", measured.labourMeanAbs())
        .text(excursion.variable())
        .set("outside_share", excursion.share())
        .build();
  }

  /** What the plug-ins record of a period. */
  private static List<Row> recorded(MarketClearing.Closed closed) {
    return closed.recorded().stream()
        .map(
            each ->
                Table.RECORDED
                    .row()
                    .set("period", (double) closed.period())
                    .text(each.name())
                    .set("mean", each.mean())
                    .build())
        .toList();
  }

  private void households(List<Sample.Member> sample, double[] propensities, List<Row> rows) {
    for (int i = 0; i < propensities.length; i++) {
      Sample.Member member = sample.get(i);
      rows.add(
          Table.HOUSEHOLDS
              .row()
              .set("household", member.number())
              .text(name(member.type()))
              .set("capital", member.get(Column.CAPITAL))
              .set("labour", member.get(Column.LABOUR))
              .set("capital_productivity", member.get(Column.CAPITAL_PRODUCTIVITY))
              .set("labour_productivity", member.get(Column.LABOUR_PRODUCTIVITY))
              .set("wealth", member.get(Column.WEALTH))
              .set("consumption", member.get(Column.CONSUMPTION))
              .set("consumption_fraction", member.get(Column.CONSUMPTION_FRACTION))
              .set("productivity_shock", member.get(Column.PRODUCTIVITY_SHOCK))
              .set("discount", member.get(Column.DISCOUNT))
              .set("mpc", propensities[i])
              .build());
    }
  }

  private static void closing(Census census, double meanWealth, List<Row> rows) {
    Inequality capital = new Inequality(census.capital().get(0));
    Inequality wealth = new Inequality(census.wealth().get(0));
    for (int percent = 0; percent <= 100; percent++) {
      double share = percent / 100.0;
      rows.add(
          Table.LORENZ
              .row()
              .set("population_share", share)
              .set("capital_share", capital.lorenz(share))
              .set("wealth_share", wealth.lorenz(share))
              .build());
    }
    for (Inequality.Bar bar : wealth.bars(meanWealth, 40)) {
      rows.add(
          Table.WEALTH
              .row()
              .set("wealth_from", bar.from())
              .set("wealth_to", bar.to())
              .set("share", bar.share())
              .build());
    }
  }

  /** The warning that a row of {@code accuracy.csv} calls for, if any. */
  public static Optional<String> warning(Row row) {
    if (row.table() != Table.ACCURACY || !(row.get("outside_share") > Coverage.Excursion.NOTABLE)) {
      return Optional.empty();
    }
    return Optional.of(
        "In period "
            + (long) row.time()
            + ", "
            + row.text()
            + OUTSIDE
            + ", for "
            + TextFormat.percent(row.get("outside_share"))
            + " of the learners. Their choices there are extrapolated.");
  }
}
