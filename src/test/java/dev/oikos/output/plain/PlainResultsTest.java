package dev.oikos.output.plain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.error.BadInputException;
import dev.oikos.model.AgentModel;
import dev.oikos.model.Agents;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.Findings;
import dev.oikos.model.Kind;
import dev.oikos.model.Lots;
import dev.oikos.model.Market;
import dev.oikos.model.Numbers;
import dev.oikos.model.Plugins;
import dev.oikos.model.Rows;
import dev.oikos.model.Schema;
import dev.oikos.model.Statistic;
import dev.oikos.model.Statistic.Grouping;
import dev.oikos.model.Statistic.Measure;
import dev.oikos.model.Values;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.metrics.Metrics;
import dev.oikos.output.report.LivePage;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.TableWriter;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.output.summary.Timing;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.simulation.AgentsReport;
import dev.oikos.runtime.simulation.Block;
import dev.oikos.runtime.simulation.LoadedModel;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.runtime.simulation.Question;
import dev.oikos.testing.Pages;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model that knows nothing of the built-in economy gets tables, gauges and pages. */
class PlainResultsTest {
  private static final String PAY = "=</script><b>pay";
  private static final Grouping BY_RANK = new Grouping("rank", 0, 4);
  private static final List<Statistic> STATISTICS =
      List.of(
          new Statistic(
              "spread",
              "saver",
              "coins",
              Measure.VARIANCE,
              Grouping.EVERYONE,
              "Spread",
              "squared coins"),
          new Statistic("savers", "saver", "coins", Measure.COUNT, Grouping.TYPE, "Savers", ""),
          new Statistic("coins", "saver", "coins", Measure.MEAN, Grouping.TYPE, "Coins", ""),
          new Statistic("share", "saver", "coins", Measure.SHARE, BY_RANK, "Share", ""),
          new Statistic("coins", "saver", "coins", Measure.MEAN, BY_RANK, "Coins", ""));

  @TempDir Path path;

  /**
   * Saver i starts with i coins, and has the rank i mod 3. All are then paid the period's number.
   */
  private record Savers(BlockSpec block, Rows states) implements Agents {
    @Override
    public void act(Turn turn, Findings findings) {
      findings.observe(0, block.first(), states, 0, block.members());
      double[] coins = states.get("coins");
      Arrays.setAll(coins, row -> coins[row] + turn.prices().get(0).get(PAY));
    }

    @Override
    public void moveInto(long period, int economy, Values settled, Lots lots, Findings findings) {
      if (period == 0) {
        Arrays.setAll(states.get("coins"), row -> block.first() + row);
        Arrays.setAll(states.get("rank"), row -> (block.first() + row) % 3);
      }
      findings.add(economy, "coins", Arrays.stream(states.get("coins")).sum());
    }
  }

  private record Saving(long seed, String kindName, List<String> variables) implements AgentModel {
    @Override
    public Schema schema() {
      Kind kind = Kind.of(kindName, List.of("coins", "rank"), List.of(), List.of());
      return Schema.of(
          List.of(new Schema.AgentType("+first", kind, 4), new Schema.AgentType("second", kind, 2)),
          variables,
          List.of("coins"),
          STATISTICS);
    }

    @Override
    public Market market() {
      return (now, state) ->
          new Market.Cleared(Numbers.of(PAY, (double) now.period()), Numbers.NONE);
    }

    @Override
    public Agents.Factory agents(Plugins plugins) {
      return Savers::new;
    }
  }

  /** Runs five periods, with a census in every second one, and writes the report. */
  private void run(Consumer<RunEvent> listener) {
    Plan plan = Plan.simulation(new Saving(1, "saver", List.of(PAY)));
    PlainResults results = new PlainResults(plan);
    RunFolder folder = new RunFolder(path);
    listener.accept(new FolderEvent.Opened("saving", folder, 6, 2, results.results()));
    listener.accept(new FolderEvent.Began(RunPosition.Phase.SIMULATION, 0, 5, 6));
    LoadedModel loaded = new LoadedModel(plan.model(), plan.schema(), Savers::new);
    List<Block> blocks =
        plan.layout().outline().stream().map(spec -> new Block(loaded, spec, null)).toList();
    Function<Question, AgentsReport> ask =
        question ->
            AgentsReport.merge(blocks.stream().map(block -> block.answer(question, null)).toList());
    MarketClearing market = new MarketClearing(plan);
    MarketClearing.State state = market.firstState(ask.apply(market.firstMove()));
    try (TableWriter tables = new TableWriter(folder, results.tables(), Map.of())) {
      for (int period = 0; period < 5; period++) {
        MarketClearing.OpenPeriod open =
            (MarketClearing.OpenPeriod) market.open(state, period % 2 == 0 ? 6 : 0);
        MarketClearing.Closed closed = market.close(open, ask.apply(open.question()));
        List<Row> rows = results.rows(closed, period == 4);
        tables.write(rows);
        listener.accept(new FolderEvent.Recorded(rows));
        state = closed.next();
      }
      tables.sync();
    }
    RunTables written = new RunTables(folder);
    ReportedPeriods periods = ReportedPeriods.of(2, 5, List.of());
    results.writeReport(
        written,
        results
            .figures()
            .summary(
                "saving",
                written,
                periods,
                results.figures().errors(written, periods),
                Timing.UNKNOWN,
                List.of()));
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(path.resolve(file));
  }

  @Test
  void theMarketEachGroupingAndEachKindHaveATable() throws IOException {
    run(event -> {});

    assertThat(lines("aggregates.csv"))
        .containsExactly(
            "period,'" + PAY + ",coins", "0,0,2.5", "1,1,2.5", "2,2,3.5", "3,3,5.5", "4,4,8.5");
    assertThat(lines("distribution.csv"))
        .containsExactly("period,spread", "0,3.5", "2,3.5", "4,3.5");
    assertThat(lines("types.csv"))
        .startsWith("period,type,savers,coins")
        .endsWith("4,'+first,4,7.5", "4,second,2,10.5");
    assertThat(lines("by-rank.csv"))
        .hasSize(1 + 3 * 3)
        .startsWith("period,rank,share,coins")
        .endsWith("4,2," + 1 / 3.0 + ",9.5");
    assertThat(lines("saver.csv"))
        .hasSize(1 + 6)
        .startsWith("saver,type,coins,rank", "0,'+first,6,0")
        .endsWith("5,second,11,2");
  }

  @Test
  void theGaugesShowTheLatestRows() {
    MeterRegistry meters = new SimpleMeterRegistry();
    run(new Metrics(meters, true));

    assertThat(meters.get("oikos.period").gauge().value()).isEqualTo(4);
    assertThat(meters.get("oikos.market").tag("name", PAY).gauge().value()).isEqualTo(4);
    assertThat(meters.get("oikos.statistic").tag("name", "spread").gauge().value()).isEqualTo(3.5);
    assertThat(
            meters
                .get("oikos.statistic.by.type")
                .tags("name", "coins", "type", "+first")
                .gauge()
                .value())
        .isEqualTo(7.5);
    assertThat(
            meters
                .get("oikos.statistic.by.value")
                .tags("name", "coins", "state", "rank", "value", "2")
                .gauge()
                .value())
        .isEqualTo(9.5);
  }

  @Test
  void bothPagesChartEveryColumnAndKeepNamesAsText() {
    LivePage live = new LivePage();
    run(live);

    Pages report = Pages.in(path);
    assertThat(report.html()).doesNotContain("<b>");
    // Three periods are too few for a standard error, so the mean has only two digits.
    assertThat(report.row("coins")).containsExactly("5.8");
    assertThat(report.text()).containsSubsequence("In the last period", "coins", "8.500");
    for (Function<String, Map<String, double[]>> chart :
        List.<Function<String, Map<String, double[]>>>of(
            report::chart, title -> Pages.chart(new String(live.data(), UTF_8), title))) {
      assertThat(chart.apply(PAY).get(PAY)).containsExactly(0, 1, 2, 3, 4);
      assertThat(chart.apply("Spread").get("Spread")).containsExactly(3.5, 3.5, 3.5);
      assertThat(chart.apply("Coins by type").get("second")).containsExactly(4.5, 5.5, 10.5);
      assertThat(chart.apply("Coins by rank").get("Latest period")).containsExactly(7.5, 8.5, 9.5);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "../saver, pay, cannot write the table",
    "Types, pay, cannot write the table",
    "saver, period, two columns named"
  })
  void namesThatCannotBeFilesOrColumnsAreRefused(String kind, String variable, String message) {
    Plan plan = Plan.simulation(new Saving(1, kind, List.of(variable)));

    assertThatThrownBy(() -> new PlainResults(plan))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
