package dev.oikos.store;

import static java.util.Objects.requireNonNull;

import dev.oikos.analysis.Coverage;
import dev.oikos.analysis.EulerErrors;
import dev.oikos.analysis.Evaluation;
import dev.oikos.analysis.Inequality;
import dev.oikos.analysis.Response;
import dev.oikos.economy.Event;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.io.Words;
import dev.oikos.network.Policy;
import dev.oikos.numeric.Histogram;
import dev.oikos.rules.Replica;
import dev.oikos.scenario.Settings;
import dev.oikos.scenario.World;
import dev.oikos.simulation.Census;
import dev.oikos.simulation.Census.Item;
import dev.oikos.simulation.Exchange;
import dev.oikos.simulation.Workbench;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which periods of a simulation get a census, and turns periods into rows. */
public final class Bookkeeper {
  /** The most rows in {@code households.csv}. */
  public static final int MOST_HOUSEHOLDS = 100_000;

  /** After an event begins or ends, its effects are measured in every one of so many periods. */
  private static final int CLOSE_WATCH = 40;

  private final World world;
  private final @Nullable Policy policy;
  private final EulerErrors errors;
  private final int interval;
  private volatile long lastPeriod;

  public Bookkeeper(Settings settings, @Nullable Policy policy, Workbench bench) {
    this.policy = policy;
    world = settings.world();
    errors = new EulerErrors(world, bench, policy == null ? null : Replica.of(policy));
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
    if (period % interval == 0) {
      return EulerErrors.SAMPLE_SIZE;
    }
    for (Event event : world.events()) {
      if (watched(period - event.period()) || watched(period - event.until())) {
        return 1;
      }
    }
    return 0;
  }

  private static boolean watched(long since) {
    return since >= -1 && since < CLOSE_WATCH;
  }

  public List<Row> rows(Exchange.Closed closed) {
    double period = (double) closed.period();
    Exchange.Aggregates whole = closed.aggregates(0);
    Prices prices = whole.prices();
    List<Row> rows = new ArrayList<>();
    rows.add(
        Table.AGGREGATES.row(
            period,
            prices.technology(),
            prices.capital(),
            prices.labour(),
            prices.output(),
            whole.consumption(),
            whole.meanCapital(),
            prices.rentalRate(),
            prices.wage(),
            whole.unemployment()));
    Census census = closed.census();
    if (census == null) {
      return rows;
    }
    if (closed.period() % interval == 0 || closed.period() == lastPeriod) {
      rows.add(distribution(period, census));
      census.types().forEach(type -> rows.add(type(period, type)));
      rows.add(accuracy(closed, census.sample()));
    }
    if (!world.events().isEmpty()) {
      effects(closed, census, rows);
    }
    if (closed.period() == lastPeriod) {
      closing(census, requireNonNull(closed.conditions().count()).meanWealth()[0], rows);
    }
    return rows;
  }

  private static Row distribution(double period, Census census) {
    Inequality capital = new Inequality(census.capital().get(0));
    Inequality wealth = new Inequality(census.wealth().get(0));
    return Table.DISTRIBUTION.row(
        period,
        capital.gini(),
        wealth.gini(),
        capital.topShare(0.01),
        capital.topShare(0.1),
        wealth.topShare(0.01),
        wealth.topShare(0.1),
        wealth.lorenz(0.5));
  }

  private Row type(double period, Census.TypeSums type) {
    double solvent = type.sum(0, Item.SOLVENT);
    return Table.TYPES.row(
        name(type.type()),
        period,
        type.sum(0, Item.MEMBERS),
        type.mean(0, Item.CAPITAL),
        type.mean(0, Item.LABOUR),
        type.mean(0, Item.WEALTH),
        type.mean(0, Item.INCOME),
        type.mean(0, Item.CONSUMPTION),
        type.mean(0, Item.FRACTION),
        (type.sum(0, Item.CONSUMPTION_UTILITY) + type.sum(0, Item.LEISURE_UTILITY)) / solvent,
        type.sum(0, Item.MEMBERS) - solvent);
  }

  private String name(int type) {
    return world.types().get(type).name();
  }

  private Row accuracy(Exchange.Closed closed, List<Census.Member> all) {
    int stride = Exchange.stride(all.size(), EulerErrors.SAMPLE_SIZE);
    List<Census.Member> sample =
        IntStream.iterate(0, i -> i < all.size(), i -> i + stride).mapToObj(all::get).toList();
    EulerErrors.Measured measured = errors.measure(closed, sample);
    Coverage.Excursion excursion =
        policy == null
            ? Coverage.Excursion.NONE
            : Coverage.find(policy, world, closed.conditions().quotes().get(0), sample);
    return Table.ACCURACY.row(
        excursion.variable(),
        (double) closed.period(),
        measured.unconstrained(),
        measured.constrained(),
        measured.meanAbs(),
        measured.maxAbs(),
        measured.capitalWeighted(),
        measured.labourMeanAbs(),
        excursion.share());
  }

  private void effects(Exchange.Closed closed, Census census, List<Row> rows) {
    Prices with = closed.aggregates(0).prices();
    Prices without = closed.aggregates(1).prices();
    double capitalGini = giniChange(census.capital());
    double wealthGini = giniChange(census.wealth());
    for (Census.TypeSums type : census.types()) {
      rows.add(
          Table.EFFECTS.row(
              name(type.type()),
              (double) closed.period(),
              percent(with.output(), without.output()),
              percent(with.capital(), without.capital()),
              capitalGini,
              wealthGini,
              percent(type.sum(0, Item.CONSUMPTION), type.sum(1, Item.CONSUMPTION)),
              percent(type.sum(0, Item.CAPITAL), type.sum(1, Item.CAPITAL)),
              welfare(type)));
    }
  }

  private static double giniChange(List<Histogram> pair) {
    return new Inequality(pair.get(0)).gini() - new Inequality(pair.get(1)).gini();
  }

  private static double percent(double value, double base) {
    return value == base ? 0 : 100 * (value / base - 1);
  }

  /** The change in all consumption since the first event that is worth as much as the events. */
  private double welfare(Census.TypeSums type) {
    if (type.sum(1, Item.LASTING_SOLVENT) == 0) {
      return 0;
    }
    BiFunction<Integer, Item, Double> mean =
        (economy, item) -> type.sum(economy, item) / type.sum(economy, Item.LASTING_SOLVENT);
    double leisure =
        mean.apply(0, Item.LASTING_LEISURE_UTILITY) - mean.apply(1, Item.LASTING_LEISURE_UTILITY);
    Preferences preferences = world.types().get(type.type()).preferences();
    return percent(
        preferences.consumptionGiving(mean.apply(0, Item.LASTING_CONSUMPTION_UTILITY) + leisure),
        preferences.consumptionGiving(mean.apply(1, Item.LASTING_CONSUMPTION_UTILITY)));
  }

  private void closing(Census census, double meanWealth, List<Row> rows) {
    for (Census.Member member : census.sample()) {
      rows.add(
          Table.HOUSEHOLDS.row(
              name(member.type()),
              member.household(),
              member.capital(),
              member.labour(),
              member.capitalProductivity(),
              member.labourProductivity(),
              member.wealth(),
              member.consumption(),
              member.fraction()));
    }
    Inequality capital = new Inequality(census.capital().get(0));
    Inequality wealth = new Inequality(census.wealth().get(0));
    for (int percent = 0; percent <= 100; percent++) {
      double share = percent / 100.0;
      rows.add(Table.LORENZ.row(share, capital.lorenz(share), wealth.lorenz(share)));
    }
    for (Inequality.Bar bar : wealth.bars(meanWealth, 40)) {
      rows.add(Table.WEALTH.row(bar.from(), bar.to(), bar.share()));
    }
  }

  /** The rows of one evaluation in training. */
  public static List<Row> rows(Evaluation evaluation) {
    double step = (double) evaluation.step();
    List<Row> rows = new ArrayList<>();
    rows.add(
        Table.LEARNING.row(
            step,
            evaluation.discountedReturn(),
            evaluation.consumptionFraction(),
            evaluation.labour(),
            evaluation.consumption(),
            evaluation.capital(),
            evaluation.rentalRate(),
            evaluation.income(),
            evaluation.giniCapital(),
            evaluation.eulerError()));
    for (int period = 0; period < evaluation.capitalPath().length; period++) {
      rows.add(Table.LEARNING_PATHS.row(step, period, evaluation.capitalPath()[period]));
    }
    for (Inequality.Bar bar : evaluation.wealth()) {
      rows.add(Table.LEARNING_WEALTH.row(step, bar.from(), bar.to(), bar.share()));
    }
    return rows;
  }

  /** The rows of an impulse response. */
  static List<Row> rows(Table table, List<Response> responses) {
    List<Row> rows = new ArrayList<>();
    for (Response r : responses) {
      rows.add(table.row(rows.size(), r.output(), r.consumption(), r.capital(), r.labour()));
    }
    return rows;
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
            + " is outside the range that the policy was trained on, for "
            + Words.percent(row.get("outside_share"))
            + " of the learners. Their choices there are extrapolated.");
  }
}
