package dev.oikos.output.plain;

import dev.oikos.error.BadInputException;
import dev.oikos.model.AgentModel;
import dev.oikos.model.Schema;
import dev.oikos.output.Results;
import dev.oikos.output.report.Html;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.Tabulation;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What any model puts out, from its declarations alone.
 *
 * <ul>
 *   <li>{@code aggregates.csv} has each of the market's variables and sums, in every period, and
 *       {@code effects.csv} what the events have changed of them.
 *   <li>{@code distribution.csv}, {@code types.csv} and {@code by-STATE.csv} have the statistics of
 *       each grouping at every census, and {@code effects-by-type.csv} their changes by type.
 *   <li>{@code percentiles.csv} and {@code histograms.csv} have the variables' distributions.
 *   <li>{@code KIND.csv} has the agents that the last period's census describes, and {@code
 *       panel.csv} those that are followed.
 * </ul>
 */
public final class PlainResults {
  /** The names of kinds and states are part of the names of files, so they must not be paths. */
  private static final Pattern FILE = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_ .-]*");

  final AgentModel model;
  final Schema schema;
  final SpreadRows spreads;
  private final MarketRows market;
  private final List<StatisticRows> statistics;
  private final AgentRows agents;

  /**
   * Throws a {@link BadInputException} if the model's names cannot be those of files and columns.
   */
  public PlainResults(Plan plan) {
    model = plan.model();
    schema = plan.schema();
    market = new MarketRows(schema, plan.market());
    statistics = StatisticRows.of(schema);
    spreads = new SpreadRows(schema);
    agents = new AgentRows(schema);
    checkFiles();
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
        tables(), List.of(aggregates()), written -> new PlainCharts(this, written, true));
  }

  public Table aggregates() {
    return market.aggregates.table();
  }

  Table effects() {
    return market.effects.table();
  }

  /** The tables of the statistics, without their effects. */
  List<Table> statistics() {
    return statistics.stream().map(StatisticRows::table).toList();
  }

  /** The table of the events' effects on each type's statistics, if there are any of those. */
  Optional<Table> effectsByType() {
    return statistics.stream().flatMap(each -> each.effects().stream()).findAny();
  }

  /** The last table that a run writes to. */
  public Table ofLastPeriod() {
    return List.copyOf(agents.kinds.values()).get(agents.kinds.size() - 1).table();
  }

  /** The tables from which charts are drawn. */
  List<Table> charted() {
    return Stream.of(
            List.of(
                aggregates(), effects(), spreads.percentiles.table(), spreads.histograms.table()),
            statistics(),
            effectsByType().stream().toList())
        .flatMap(List::stream)
        .toList();
  }

  public List<Table> tables() {
    Stream<Table> ofAgents =
        Stream.concat(Stream.of(agents.panel), agents.kinds.values().stream())
            .map(Tabulation::table);
    return Stream.concat(charted().stream(), ofAgents).toList();
  }

  /** Only the rows from which a summary takes its means. */
  public List<Row> forMeans(MarketClearing.Closed closed) {
    List<Row> rows = new ArrayList<>(market.rows(closed));
    Census census = closed.census();
    if (census != null) {
      statistics.forEach(
          each ->
              rows.addAll(
                  each.rows(closed.period(), census, closed.start().economies().size() > 1)));
    }
    return rows;
  }

  /** Whether a summary takes any means from censuses. */
  public boolean meansNeedCensuses() {
    return !statistics.isEmpty();
  }

  /** The rows of one period. The last must have a census, which describes its agents. */
  public List<Row> rows(MarketClearing.Closed closed, boolean last) {
    List<Row> rows = forMeans(closed);
    Census census = closed.census();
    if (census != null) {
      rows.addAll(spreads.rows(closed.period(), census, last));
    }
    rows.addAll(agents.rows(closed, last));
    return rows;
  }

  public PlainFigures figures() {
    return new PlainFigures(this);
  }

  /** Writes {@code report.html} from a finished run's tables and summary. */
  public void writeReport(RunTables written, RunSummary summary) {
    long burnIn = (long) summary.get("burn_in");
    Html html = new Html("Oikos: " + summary.scenario());
    String count = TextFormat.count(schema.agents(), "agent");
    String periods = TextFormat.count((long) summary.get("periods"), "period");
    html.lead("%s, %s (%s of burn-in)".formatted(count, periods, TextFormat.count(burnIn)));
    summary.events().forEach(html::lead);
    Optional.ofNullable(summary.accuracy())
        .ifPresent(verdict -> html.element("p", "verdict", verdict.text()));
    summary.warnings().forEach(warning -> html.element("p", "verdict fair", warning));
    if (!model.text().isEmpty()) {
      html.element("pre", "equations", model.text());
    }
    figures().addTo(html, summary);
    written
        .folder()
        .write(RunFolder.REPORT, html.page(new PlainCharts(this, written, false).draw()));
  }
}
