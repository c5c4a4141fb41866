package dev.oikos.output.plain;

import static dev.oikos.output.results.TableColumn.PERIOD;
import static dev.oikos.output.results.TableColumn.column;
import static java.util.Objects.requireNonNull;

import dev.oikos.error.BadInputException;
import dev.oikos.model.Kind;
import dev.oikos.model.Schema;
import dev.oikos.model.Tally;
import dev.oikos.output.Results;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.report.Html;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import dev.oikos.output.results.Tabulation;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What any model puts out, from its declarations alone.
 *
 * <ul>
 *   <li>{@code aggregates.csv} has each of the market's variables and sums, in every period.
 *   <li>{@code distribution.csv}, {@code types.csv} and {@code by-STATE.csv} have the statistics of
 *       each grouping, at every census.
 *   <li>{@code KIND.csv} has the agents that the last period's census describes.
 * </ul>
 */
public final class PlainResults {
  /** The names of kinds and states are part of the names of files, so they must not be paths. */
  private static final Pattern FILE = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ .-]*");

  private final Schema schema;
  private final Tabulation<Period> aggregates;
  private final List<StatisticRows> statistics;
  private final Map<String, Tabulation<Agent>> kinds = new LinkedHashMap<>();

  /** The first economy's market in one period. */
  private record Period(long period, Map<String, Double> numbers) {
    double get(String name) {
      return numbers.getOrDefault(name, Double.NaN);
    }
  }

  /** One row of a census's sample. */
  private record Agent(Tally.Sample sample, int row) {}

  /**
   * Throws a {@link BadInputException} if the model's names cannot be those of files and columns.
   */
  public PlainResults(Schema schema) {
    this.schema = schema;
    TableColumn period = PERIOD.gauged("period", "The period that the market's gauges describe");
    List<String> names =
        Stream.concat(schema.variables().stream(), schema.sums().stream()).distinct().toList();
    aggregates =
        Tabulation.of(Table.AGGREGATES, period, Period::period)
            .forEach(names, (all, name) -> all.add(ofMarket(name), now -> now.get(name)));
    statistics = StatisticRows.of(schema);
    schema
        .types()
        .forEach(type -> kinds.computeIfAbsent(type.kind().name(), name -> agents(type.kind())));
    checkFiles();
  }

  private static TableColumn ofMarket(String name) {
    return column(name)
        .summarised(Figure.Shown.ALWAYS, Digits.AMOUNT)
        .gauged("market", "One of the market's variables or sums", "name", name)
        .charted();
  }

  private Tabulation<Agent> agents(Kind kind) {
    Tabulation<Agent> table =
        Tabulation.<Agent>of(
                kind.name() + ".csv",
                column(kind.name()),
                agent -> agent.sample.agents()[agent.row])
            .text("type", agent -> schema.types().get(agent.sample.group()).name());
    for (Kind.Variable variable : kind.described()) {
      int width = variable.width();
      for (int slot : IntStream.range(0, width).toArray()) {
        table =
            table.add(
                width == 1 ? variable.name() : variable.name() + "_" + (slot + 1),
                agent -> agent.sample.rows().get(variable.name())[agent.row * width + slot]);
      }
    }
    return table;
  }

  /** Some file systems take no notice of case. */
  private void checkFiles() {
    Set<String> taken = new HashSet<>();
    for (Table table : tables()) {
      if (!FILE.matcher(table.file()).matches()
          || !taken.add(table.file().toLowerCase(Locale.ROOT))) {
        throw new BadInputException(
            "A run cannot write the table "
                + TextFormat.quote(table.file())
                + ". Give that kind or state a name of letters and digits, which no other table has.");
      }
    }
  }

  public Results results() {
    return new Results(
        tables(),
        List.of(aggregates.table()),
        written -> new PlainCharts(overTime(), written, true, 0));
  }

  public List<Table> tables() {
    return Stream.concat(overTime().stream(), kinds.values().stream().map(Tabulation::table))
        .toList();
  }

  /** The market's table, and then those of the statistics. */
  private List<Table> overTime() {
    return Stream.concat(
            Stream.of(aggregates.table()), statistics.stream().map(StatisticRows::table))
        .toList();
  }

  /**
   * The rows of one period. The agents are described only in the last, which needs a census for
   * that.
   */
  public List<Row> rows(MarketClearing.Closed closed, boolean last) {
    Map<String, Double> numbers = new HashMap<>(closed.start().economies().get(0).named());
    numbers.putAll(closed.prices(0).named());
    List<Row> rows = new ArrayList<>(List.of(aggregates.row(new Period(closed.period(), numbers))));
    Census census = closed.census();
    if (census != null) {
      statistics.forEach(each -> rows.addAll(each.rows(closed.period(), census)));
      for (Tally.Sample sample : last ? census.samples() : List.<Tally.Sample>of()) {
        Tabulation<Agent> table = requireNonNull(kinds.get(schema.kind(sample.group()).name()));
        IntStream.range(0, sample.agents().length)
            .forEach(row -> rows.add(table.row(new Agent(sample, row))));
      }
    }
    return rows;
  }

  public PlainFigures figures() {
    return new PlainFigures(schema, overTime());
  }

  /** Writes {@code report.html} from a finished run's tables and summary. */
  public void writeReport(RunTables written, RunSummary summary) {
    long burnIn = (long) summary.get("burn_in");
    Html html = new Html("Oikos: " + summary.scenario());
    String agents = TextFormat.count(schema.agents(), "agent");
    String periods = TextFormat.count((long) summary.get("periods"), "period");
    html.lead("%s, %s (%s of burn-in)".formatted(agents, periods, TextFormat.count(burnIn)));
    figures().addTo(html, summary);
    Drawing charts = new PlainCharts(overTime(), written, false, burnIn).draw();
    written.folder().write(RunFolder.REPORT, html.page(charts));
  }
}
