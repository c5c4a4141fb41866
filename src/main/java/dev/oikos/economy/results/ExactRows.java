package dev.oikos.economy.results;

import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.Utility;
import dev.oikos.economy.simulation.PeriodMeans;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Statistic;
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
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** An exact solution as rows of a run's tables, with the same columns. */
public record ExactRows(Settings settings, ExactSolution solution) {
  /** Beyond the periods in which the economy moves, a table has at most this many. */
  private static final int MOST_AT_REST = 1000;

  /**
   * The rows of {@code aggregates.csv}, {@code distribution.csv} and {@code types.csv}. A statistic
   * that the solution does not work out is missing.
   */
  public List<Row> of(long period, CrossSection all) {
    List<Row> rows = new ArrayList<>(List.of(aggregates(period, all)));
    rows.add(
        CensusRows.DISTRIBUTION.row(
            new CensusRows.Everyone(period, each -> ofEveryone(all, each), all.mpc())));
    for (int type = 0; type < all.types().size(); type++) {
      rows.add(type(period, settings.model().types().get(type), all.types().get(type)));
    }
    return rows;
  }

  private Row aggregates(long period, CrossSection all) {
    PeriodMeans means =
        new PeriodMeans(all.prices(), all.supply(), all.consumption(), all.saving());
    return AggregateRows.aggregates(settings.model(), period, means, all.technologyShift());
  }

  private static double ofEveryone(CrossSection all, Statistic statistic) {
    return switch (statistic.name()) {
      case "gini_capital" -> all.capital().gini();
      case "gini_wealth" -> all.wealth().gini();
      case "top1_capital" -> all.capital().top1();
      case "top10_capital" -> all.capital().top10();
      case "top1_wealth" -> all.wealth().top1();
      case "top10_wealth" -> all.wealth().top10();
      case "bottom50_wealth" -> all.wealth().bottom50();
      case "in_debt" -> all.inDebt();
      case "at_limit" -> all.atLimit();
      default -> Double.NaN;
    };
  }

  private Row type(long period, TypeSpec type, CrossSection.MeansOfType means) {
    ToDoubleFunction<Statistic> value =
        statistic ->
            switch (statistic.name()) {
              case "households" -> type.members();
              case "capital" -> means.capital();
              case "labour" -> means.labour();
              case "wealth" -> means.wealth();
              case "consumption" -> means.consumption();
              default -> Double.NaN;
            };
    Utility utility = new Utility(type.preferences(), settings.steady().consumption());
    return CensusRows.TYPES.row(
        new CensusRows.OfType(
            period, type.name(), value, utility, means.utility(), Double.NaN, Double.NaN));
  }

  /** A row of {@code effects-overall.csv}. */
  public Row effects(long period) {
    CrossSection with = solution.at(period);
    CrossSection without = solution.withoutEventsAt(period);
    return EffectRows.OVERALL.row(
        new EffectRows.Overall(
            aggregates(period, with),
            aggregates(period, without),
            with.capital().gini() - without.capital().gini(),
            with.wealth().gini() - without.wealth().gini(),
            solution.welfareSoFar(period)));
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
    LongStream all =
        LongStream.concat(LongStream.concat(resting, moving), LongStream.of(periods - 1));
    try (TableWriter tables = new TableWriter(folder, Tables.ALL, Map.of())) {
      for (long period : all.distinct().sorted().toArray()) {
        tables.write(of(period, solution.at(period)));
        if (events) {
          tables.write(List.of(effects(period)));
        }
      }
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
    if (settings.model().events().isEmpty()) {
      ages(solution.before()).write(folder, Tables.AGES);
      return;
    }
    AgeRows all = new AgeRows();
    long from = Math.min(settings.simulation().burnIn(), periods - 1);
    forEachSpell(
        new Stretch(from, periods),
        (economy, length) -> economy.ages().forEach(age -> all.add(age::get, length)));
    all.write(folder, Tables.AGES);
    ages(solution.before()).write(folder, Tables.AGES_BEFORE);
    ages(solution.after()).write(folder, Tables.AGES_AFTER);
  }

  private static AgeRows ages(CrossSection economy) {
    AgeRows rows = new AgeRows();
    economy.ages().forEach(age -> rows.add(age::get, 1));
    return rows;
  }

  /**
   * Cuts a stretch into spells, and visits the economy in each with the spell's length. Between the
   * periods in which the economy moves, one spell stands for all.
   */
  public void forEachSpell(Stretch stretch, ObjDoubleConsumer<CrossSection> visitor) {
    stretch
        .cutAt(solution.moving().flatMap(t -> LongStream.of(t, t + 1)))
        .forEach(spell -> visitor.accept(solution.at(spell.from()), (double) spell.length()));
  }
}
