package dev.oikos.economy.results;

import dev.oikos.output.results.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The CSV files of a run of the built-in economy. The class that makes a table's rows declares its
 * columns.
 */
public final class Tables {
  /** Its twins take their measures at uneven periods, so that no cycle can bias their means. */
  private static final String STAGGERED = "staggered";

  public static final Table LEARNING = PolicyRows.EVALUATIONS;
  public static final Table LEARNING_PATHS = PolicyRows.PATHS;
  public static final Table LEARNING_WEALTH = PolicyRows.WEALTH;
  public static final Table AGGREGATES = AggregateRows.AGGREGATES.table();
  public static final Table RECORDED = AggregateRows.RECORDED.table();
  public static final Table DISTRIBUTION = CensusRows.DISTRIBUTION.table();
  public static final Table TYPES = CensusRows.TYPES.table();
  public static final Table HOUSEHOLDS = CensusRows.HOUSEHOLDS.table();
  public static final Table PANEL = PanelRows.PANEL.table();
  public static final Table LORENZ = CensusRows.LORENZ;
  public static final Table WEALTH = CensusRows.WEALTH;
  public static final Table ACCURACY = AccuracyRows.ACCURACY.table();
  public static final Table ACCURACY_BEFORE_CHANGES = ACCURACY.named("accuracy-before-changes.csv");
  public static final Table EFFECTS = EffectRows.BY_TYPE.table();
  public static final Table EFFECTS_OVERALL = EffectRows.OVERALL.table();
  public static final Table EFFECTS_BY_FIFTH = EffectRows.BY_FIFTH.table();
  public static final Table EFFECTS_BY_AGE = EffectRows.BY_AGE;
  public static final Table EFFECTS_NEWBORN = EffectRows.NEWBORN;
  public static final Table IMPULSE = PolicyRows.IMPULSE;
  public static final Table IMPULSE_FIRST_ORDER = PolicyRows.FIRST_ORDER;
  public static final Table NEIGHBOURS = NeighbourRows.NEIGHBOURS;
  public static final Table NETWORK = NeighbourRows.NETWORK;
  public static final Table IDS = CensusRows.IDS.table();
  public static final Table AGES_BY_PERIOD = AgeRows.BY_PERIOD.table();
  public static final Table AGES = AGES_BY_PERIOD.ofMeans("ages.csv");
  public static final Table AGES_BEFORE = AGES.named("ages-before.csv");
  public static final Table AGES_AFTER = AGES.named("ages-after.csv");

  private static final Map<Table, Table> STAGGERED_TWINS =
      Stream.of(DISTRIBUTION, TYPES, ACCURACY, NEIGHBOURS)
          .collect(Collectors.toUnmodifiableMap(table -> table, table -> table.in(STAGGERED)));

  public static final List<Table> ALL =
      Stream.of(
              Stream.of(LEARNING, LEARNING_PATHS, LEARNING_WEALTH, AGGREGATES, RECORDED, PANEL),
              Stream.of(DISTRIBUTION, TYPES, HOUSEHOLDS, IDS, LORENZ, WEALTH, NEIGHBOURS, NETWORK),
              Stream.of(ACCURACY, ACCURACY_BEFORE_CHANGES, IMPULSE, IMPULSE_FIRST_ORDER),
              Stream.of(AGES_BY_PERIOD, AGES, AGES_BEFORE, AGES_AFTER),
              Stream.of(EFFECTS, EFFECTS_OVERALL, EFFECTS_BY_FIFTH, EFFECTS_BY_AGE, EFFECTS_NEWBORN)
                  .flatMap(table -> Stream.of(table, welfareTwin(table))),
              Stream.of(welfareTwin(TYPES)),
              STAGGERED_TWINS.values().stream().sorted(Comparator.comparing(Table::file)))
          .flatMap(tables -> tables)
          .toList();

  private Tables() {}

  public static boolean isStaggered(Table table) {
    return STAGGERED_TWINS.containsValue(table);
  }

  /** The table that takes another's measures at uneven periods, if there is one. */
  public static Optional<Table> staggeredTwin(Table table) {
    return Optional.ofNullable(STAGGERED_TWINS.get(table));
  }

  /**
   * The table that takes another's measures after the run's last period, for the sake of its
   * welfare figures.
   */
  public static Table welfareTwin(Table table) {
    return table.in("welfare");
  }
}
