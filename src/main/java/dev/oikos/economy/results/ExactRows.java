package dev.oikos.economy.results;

import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.Utility;
import dev.oikos.economy.simulation.PeriodMeans;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.TableWriter;
import dev.oikos.output.store.RunFolder;
import dev.oikos.solving.exact.CrossSection;
import dev.oikos.solving.exact.ExactSolution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** An exact solution as rows of a run's tables, with the same columns. */
public record ExactRows(Settings settings, ExactSolution solution) {
  /** Beyond the periods in which the economy moves, a table has at most this many. */
  private static final int MOST_AT_REST = 1000;

  /** The rows of {@code aggregates.csv}, {@code distribution.csv} and {@code types.csv}. */
  public List<Row> of(long period, CrossSection all) {
    List<Row> rows = new ArrayList<>();
    rows.add(AggregateRows.aggregates(settings.model(), period, means(all), all.technologyShift()));
    rows.add(
        CensusRows.distribution(
            (double) period, all.capital(), all.wealth(), all.inDebt(), all.atLimit(), all.mpc()));
    for (int type = 0; type < all.types().size(); type++) {
      rows.add(type(period, settings.model().types().get(type), all.types().get(type)));
    }
    return rows;
  }

  private static PeriodMeans means(CrossSection all) {
    return new PeriodMeans(all.prices(), all.supply(), all.consumption(), all.saving());
  }

  private Row type(long period, TypeSpec type, CrossSection.MeansOfType means) {
    Utility utility = new Utility(type.preferences(), settings.steady().consumption());
    double leisure = means.utility().meanLeisure();
    double equivalent = means.utility().equivalentOfSolvent(utility, leisure);
    return Tables.TYPES
        .row()
        .set("period", (double) period)
        .text(type.name())
        .set("households", type.members())
        .set("capital", means.capital())
        .set("labour", means.labour())
        .set("wealth", means.wealth())
        .set("consumption", means.consumption())
        .set("utility", type.preferences().consumptionUtility(equivalent) + leisure)
        .set("equivalent_consumption", equivalent)
        .restMissing()
        .build();
  }

  /** A row of {@code effects-overall.csv}. */
  public Row effects(long period) {
    CrossSection with = solution.at(period);
    CrossSection without = solution.withoutEventsAt(period);
    return EffectRows.overall(
        settings.model(),
        (double) period,
        means(with),
        means(without),
        with.capital().gini() - without.capital().gini(),
        with.wealth().gini() - without.wealth().gini(),
        solution.welfareSoFar(period));
  }

  /**
   * Writes the tables. They have a row for each period in which the economy moves and for those on
   * either side. While it rests, they have the periods at which a run takes its measures.
   *
   * @param periods how many a run simulates. The tables go further if the economy still moves
   */
  public RunTables write(RunFolder folder, long periods) {
    boolean events = !settings.model().events().isEmpty();
    long interval = settings.simulation().interval();
    long gap = interval * Math.max(1, periods / interval / MOST_AT_REST);
    LongStream resting =
        events ? LongStream.iterate(0, t -> t < periods, t -> t + gap) : LongStream.of(0);
    LongStream moving = solution.moving().flatMap(t -> LongStream.of(Math.max(0, t - 1), t, t + 1));
    try (TableWriter tables = new TableWriter(folder, Tables.ALL, Map.of())) {
      Stream.of(resting, moving, LongStream.of(periods - 1))
          .flatMapToLong(each -> each)
          .distinct()
          .sorted()
          .forEach(
              period -> {
                tables.write(of(period, solution.at(period)));
                if (events) {
                  tables.write(List.of(effects(period)));
                }
              });
      tables.sync();
      writeAges(folder, periods);
      return tables.runTables();
    }
  }

  /**
   * Writes the means by age over the periods that a run reports and, with events, those of the long
   * runs before and after.
   */
  private void writeAges(RunFolder folder, long periods) {
    AgeRows all = new AgeRows();
    if (settings.model().events().isEmpty()) {
      addAges(all, solution.before(), 1);
    } else {
      forEachSpell(
          new Stretch(Math.min(settings.simulation().burnIn(), periods - 1), periods),
          (period, length) -> addAges(all, solution.at(period), length));
      addAges(new AgeRows(), solution.before(), 1).write(folder, Tables.AGES_BEFORE);
      addAges(new AgeRows(), solution.after(), 1).write(folder, Tables.AGES_AFTER);
    }
    all.write(folder, Tables.AGES);
  }

  private static AgeRows addAges(AgeRows sums, CrossSection all, long periods) {
    AgeRows.of(0, all.ages()).forEach(row -> sums.add(row, (double) periods));
    return sums;
  }

  /**
   * Visits the first period and the length of each spell of a stretch. Between the periods in which
   * the economy moves, one spell stands for all.
   */
  public void forEachSpell(Stretch stretch, BiConsumer<Long, Long> visitor) {
    long[] starts =
        LongStream.concat(
                solution
                    .moving()
                    .flatMap(t -> LongStream.of(t, t + 1))
                    .filter(t -> stretch.holds((double) t)),
                LongStream.of(stretch.from(), stretch.until()))
            .distinct()
            .sorted()
            .toArray();
    for (int i = 0; i + 1 < starts.length; i++) {
      visitor.accept(starts[i], starts[i + 1] - starts[i]);
    }
  }
}
