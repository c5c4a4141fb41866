package dev.oikos.output.plain;

import dev.oikos.model.Schema;
import dev.oikos.model.Statistic;
import dev.oikos.model.Statistic.Grouping;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.Tabulation;
import dev.oikos.runtime.simulation.Census;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The table of a model's statistics that share a grouping. */
final class StatisticRows {

  private final Grouping grouping;
  private final List<Statistic> statistics;
  private final Tabulation<Group> tabulation;

  /** The table of the events' effects on its statistics; null unless they go by type. */
  private final @Nullable Table effects;

  /**
   * Some agents at a census.
   *
   * @param number the position of a type, or the value of a state; 0 for everyone
   */
  private record Group(long period, Census census, int economy, int number) {}

  /** One for each grouping, in the order in which the model first uses them. */
  static List<StatisticRows> of(Schema schema) {
    Map<String, List<Statistic>> byFile = new LinkedHashMap<>();
    for (Statistic each : schema.statistics()) {
      if (each.measure() != Statistic.Measure.SPREAD) {
        byFile.computeIfAbsent(file(each.by()), unused -> new ArrayList<>()).add(each);
      }
    }
    return byFile.values().stream().map(alike -> new StatisticRows(schema, alike)).toList();
  }

  private static String file(Grouping grouping) {
    if (grouping.isByState()) {
      return "by-" + grouping.name() + ".csv";
    }
    return grouping.equals(Grouping.TYPE) ? "types.csv" : "distribution.csv";
  }

  private StatisticRows(Schema schema, List<Statistic> statistics) {

    this.statistics = statistics;
    grouping = statistics.get(0).by();
    Tabulation<Group> keys = Tabulation.overTime(file(grouping), Group::period);
    if (grouping.isByState()) {
      keys =
          keys.add(grouping.name(), Group::number)
              .grouped(new Table.Groups(grouping.name(), "value", 1, Table.Groups.MOST_LINES));
    } else if (grouping.equals(Grouping.TYPE)) {
      keys =
          keys.text("type", group -> schema.types().get(group.number).name())
              .grouped(Table.Groups.by("type"));
    }
    tabulation =
        keys.statistics(
            statistics,
            (group, each) ->
                covers(schema, each, group.number)
                    ? group.census.value(each, group.economy, group.number)
                    : Double.NaN);
    effects = grouping.equals(Grouping.TYPE) ? table().named("effects-by-type.csv") : null;
  }

  /** Whether a statistic is taken for a group, which may be another kind's. */
  private static boolean covers(Schema schema, Statistic statistic, int group) {
    Grouping by = statistic.by();
    return by.equals(Grouping.TYPE)
        ? schema.kind(group).name().equals(statistic.kind())
        : group >= by.first() && group < by.first() + Math.max(1, by.count());
  }

  private static IntStream groups(Statistic statistic, Census census) {
    Grouping by = statistic.by();
    return by.equals(Grouping.TYPE)
        ? census.types(statistic.kind()).stream().mapToInt(type -> type)
        : IntStream.range(by.first(), by.first() + Math.max(1, by.count()));
  }

  Table table() {
    return tabulation.table();
  }

  Optional<Table> effects() {
    return Optional.ofNullable(effects);
  }

  /**
   * A census's rows. A value of a state gets none if the statistics count nobody who has it.
   *
   * @param paired whether there is a second economy, without the events
   */
  List<Row> rows(long period, Census census, boolean paired) {
    List<Row> rows = rows(period, census, 0);
    if (!paired || effects == null) {
      return rows;
    }
    List<Row> all = new ArrayList<>(rows);
    List<Row> without = rows(period, census, 1);
    for (int type = 0; type < rows.size(); type++) {
      all.add(
          rows.get(type)
              .with(without.get(type), (a, b) -> a - b)
              .with("period", (double) period)
              .in(effects));
    }
    return all;
  }

  private List<Row> rows(long period, Census census, int economy) {
    return statistics.stream()
        .flatMapToInt(each -> groups(each, census))
        .distinct()
        .sorted()
        .mapToObj(number -> tabulation.row(new Group(period, census, economy, number)))
        .filter(row -> !grouping.isByState() || row.size() > 0)
        .toList();
  }
}
