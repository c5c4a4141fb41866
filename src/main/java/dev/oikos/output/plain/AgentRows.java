package dev.oikos.output.plain;

import static dev.oikos.output.results.TableColumn.column;
import static java.util.Objects.requireNonNull;

import dev.oikos.model.Kind;
import dev.oikos.model.Panel;
import dev.oikos.model.Schema;
import dev.oikos.model.Tally;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Tabulation;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The tables with a row for an agent: each kind's in the last period, and the panel's in all. */
final class AgentRows {
  private static final String TYPE = "type";
  private static final String HOUSEHOLD = "household";

  final Map<String, Tabulation<Agent>> kinds = new LinkedHashMap<>();
  final Tabulation<Agent> panel;
  private final Schema schema;

  /** One row of a sample, whose group is a type. */
  record Agent(long period, Tally.Sample sample, int row) {
    int number() {
      return sample.agents()[row];
    }

    /** NaN if its kind has no such variable. */
    double get(Kind.Variable variable, int slot) {
      double[] values = sample.rows().find(variable.name());
      return values == null ? Double.NaN : values[row * variable.width() + slot];
    }
  }

  AgentRows(Schema schema) {
    this.schema = schema;
    Tabulation<Agent> followed =
        Tabulation.overTime(Panel.FILE, Agent::period)
            .add(HOUSEHOLD, Agent::number)
            .text(TYPE, this::type);
    Set<Kind.Variable> inPanel = new HashSet<>();
    for (Schema.AgentType type : schema.types()) {
      Kind kind = type.kind();
      if (!kinds.containsKey(kind.name())) {
        Tabulation<Agent> own =
            Tabulation.<Agent>of(kind.name() + ".csv", column(kind.name()), Agent::number)
                .text(TYPE, this::type);
        kinds.put(kind.name(), own.forEach(kind.described(), (all, each) -> with(all, kind, each)));
        followed =
            followed.forEach(
                kind.described().stream().filter(inPanel::add).toList(),
                (all, each) -> with(all, kind, each));
      }
    }
    panel = followed;
  }

  private String type(Agent agent) {
    return schema.types().get(agent.sample.group()).name();
  }

  /**
   * A variable whose name a column has already, as {@code type} does, gets its kind's before it.
   */
  private static Tabulation<Agent> with(
      Tabulation<Agent> table, Kind kind, Kind.Variable variable) {
    boolean taken =
        table.table().columns().stream().anyMatch(each -> each.name().equals(variable.name()));
    String name = (taken ? kind.name() + "." : "") + variable.name();
    return table.forEach(
        IntStream.range(0, variable.width()).boxed().toList(),
        (all, slot) ->
            all.add(
                variable.width() == 1 ? name : name + "_" + (slot + 1),
                agent -> agent.get(variable, slot)));
  }

  List<Row> rows(MarketClearing.Closed closed, boolean last) {
    List<Row> rows = new ArrayList<>();
    closed
        .tallies()
        .named(Panel.TALLY, Tally.Sample.class)
        .forEach(sample -> add(panel, closed.period(), sample, rows));
    for (Tally.Sample sample :
        last ? requireNonNull(closed.census()).samples() : List.<Tally.Sample>of()) {
      add(
          requireNonNull(kinds.get(schema.kind(sample.group()).name())),
          closed.period(),
          sample,
          rows);
    }
    return rows;
  }

  private static void add(
      Tabulation<Agent> table, long period, Tally.Sample sample, List<Row> rows) {
    for (int row = 0; row < sample.agents().length; row++) {
      rows.add(table.row(new Agent(period, sample, row)));
    }
  }
}
