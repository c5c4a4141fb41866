package dev.oikos.output.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.Scenario;
import dev.oikos.economy.charts.Report;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.stored.OlderCheckpoints;
import dev.oikos.economy.summary.Summary;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.PluginLoader;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.Calibration;
import dev.oikos.job.calibration.CalibrationPlan;
import dev.oikos.job.calibration.CalibrationRecord.SearchStatus;
import dev.oikos.job.sweep.Sweep;
import dev.oikos.job.sweep.SweepPlan;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.TableWriter;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.NamedCodec;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What users stored with a release must open in every later one. The fixtures were written by the
 * release that introduced their format: never write them again, but add new ones beside them.
 */
class FormatsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/formats");
  private static final Path PLUGIN = FIXTURES.resolve("1/Thrifty.java");

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    try (Stream<Path> files = Files.walk(FIXTURES.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(FIXTURES.relativize(file).toString()));
      }
    }
    return folder.resolve(name);
  }

  private static long checkpointedPeriod(Path run) {
    Catalogue catalogue = PluginLoader.load(Catalogue.builtIn(), List.of(PLUGIN));
    Settings settings =
        SettingsReader.read(run.resolve(RunFolder.SCENARIO).toString(), List.of(), catalogue)
            .settings();
    return new Checkpoints(
            new RunFolder(run),
            settings.training() != null,
            format -> new OlderCheckpoints(settings, format))
        .latest(warning -> {})
        .orElseThrow()
        .position()
        .period();
  }

  @Test
  void aCompleteRunOpensAndItsScenarioAndPolicyRepeatIt() throws IOException {
    Path run = copy("1/complete");
    Result stored = Result.open(run);
    Report.write(new RunTables(new RunFolder(run)), Summary.read(new RunFolder(run)));
    assertThat(run.resolve("report.html")).content().contains("Effect of the events");

    Result again =
        new Oikos()
            .run(
                Scenario.of(run.resolve("scenario.conf")).withPolicy(run), folder.resolve("again"));
    assertThat(again.column("aggregates.csv", "output"))
        .isEqualTo(stored.column("aggregates.csv", "output"));
    assertThat(again.column("distribution.csv", "gini_wealth"))
        .isEqualTo(stored.column("distribution.csv", "gini_wealth"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/stopped-euler",
        "1/stopped-ppo",
        "1/stopped-sac",
        "1/stopped-td3",
        "1/stopped-simulating",
        "2/stopped-indebted",
        "4/stopped-training",
        "4/stopped-simulating"
      })
  void aStoppedRunResumesToWhatItsScenarioGives(String name) throws IOException {
    Path run = copy(name);
    assertThat(checkpointedPeriod(run)).isPositive();
    double[] resumed = new Oikos().resume(run).column("aggregates.csv", "output");
    Result fresh =
        new Oikos().run(Scenario.of(run.resolve("scenario.conf")), folder.resolve("fresh"));
    // Not to the bit: a later release may round differently.
    assertThat(resumed).containsExactly(fresh.column("aggregates.csv", "output"), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/surveyed-training",
        "1/surveyed-simulating",
        "2/surveyed-training",
        "2/surveyed-simulating"
      })
  void aRunWithASurveyAPluginAndEventsEndsAsItsReleaseEndedIt(String fixture) throws IOException {
    Path run = copy(fixture);
    assertThat(checkpointedPeriod(run)).isPositive();
    Result resumed = new Oikos().withPlugin(PLUGIN).resume(run);
    expectAsStored(resumed, "1/surveyed-complete", "effects.csv welfare_pct");
  }

  @Test
  void aRunStoppedBetweenTheNewsOfAReformAndItsStartEndsAsItsReleaseEndedIt() throws IOException {
    Result resumed =
        new Oikos()
            .withPlugin(FIXTURES.resolve("2/Smoothing.java"))
            .resume(copy("2/reform-stopped"));
    expectAsStored(resumed, "2/reform-complete", "effects-by-fifth.csv welfare_pct");
    expectAsStored(resumed, "2/reform-complete", "aggregates.csv capital_tax");
  }

  @Test
  void aWrittenModelsRunOpensAndAStoppedOneEndsAsItsReleaseEndedIt() throws IOException {
    Result stored = Result.open(FIXTURES.resolve("4/model-complete"));
    assertThat(stored.toString()).contains("village: 34 agents, 16 periods");
    Path run = copy("4/model-stopped");
    Checkpoints checkpoints =
        new Checkpoints(new RunFolder(run), false, format -> fail("read as format " + format));
    assertThat(checkpoints.latest(warning -> {}).orElseThrow().position().period()).isPositive();

    Result resumed = new Oikos().resume(run);
    for (String column :
        List.of(
            "aggregates.csv p",
            "aggregates.csv expected",
            "effects.csv p",
            "farm.csv grain",
            "mill.csv size")) {
      String[] name = column.split(" ");
      assertThat(resumed.column(name[0], name[1]))
          .as(column)
          .isNotEmpty()
          .containsExactly(stored.column(name[0], name[1]), within(1e-4));
    }
    assertThat(resumed.figure("means", "p")).isCloseTo(stored.figure("means", "p"), within(1e-4));
  }

  private static void expectAsStored(Result resumed, String fixture, String also) {
    Result stored = Result.open(FIXTURES.resolve(fixture));
    for (String column :
        List.of("aggregates.csv output", "types.csv consumption", "households.csv capital", also)) {
      String[] name = column.split(" ");
      assertThat(resumed.column(name[0], name[1]))
          .as(column)
          .isNotEmpty()
          .containsExactly(stored.column(name[0], name[1]), within(1e-4));
    }
  }

  @Test
  void aStoredRecordOfInputsStillTellsAnEdit() throws IOException {
    Path run = copy("2/stopped-indebted");
    Files.writeString(run.resolve("inputs/survey0.csv"), "1,1\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> new Oikos().resume(run))
        .hasMessageContaining("survey0.csv has changed");
  }

  /**
   * Rewrites a table without its last column, as if a release before that column had written it.
   */
  private static void dropLastColumn(Path table) throws IOException {
    Files.writeString(table, Files.readString(table).replaceAll(",[^,\n]*\n", "\n"));
  }

  @Test
  void aRunThatLacksNewerColumnsAndKeysOpensAndReports() throws IOException {
    Path run = copy("1/surveyed-complete");
    dropLastColumn(run.resolve("aggregates.csv"));
    dropLastColumn(run.resolve("effects.csv"));
    JsonObject summary =
        JsonParser.parseString(Files.readString(run.resolve("summary.json"))).getAsJsonObject();
    List.of("gini_wealth", "warnings", "optimum").forEach(summary::remove);
    Files.writeString(run.resolve("summary.json"), summary.toString());

    Result stored = Result.open(run);
    assertThat(stored.giniWealth()).isNaN();
    assertThat(stored.warnings()).isEmpty();
    assertThat(stored.column("aggregates.csv", "unemployment"))
        .hasSize(14)
        .containsOnly(Double.NaN);
    Report.write(new RunTables(new RunFolder(run)), Summary.read(new RunFolder(run)));
    assertThat(run.resolve("report.html")).content().contains("Capital K");
  }

  @Test
  void aResumedTableKeepsTheHeaderThatItBeganWith() throws IOException {
    Path table = Runs.write(folder.resolve("wealth.csv"), "wealth_from,wealth_to\n0,1\n");
    Row row = Runs.rows(FIXTURES.resolve("1/complete"), Tables.WEALTH).get(0);
    try (TableWriter tables =
        new TableWriter(
            new RunFolder(folder), Tables.ALL, Map.of("wealth.csv", Files.size(table)))) {
      tables.write(List.of(row));
      tables.sync();
    }
    assertThat(table)
        .hasContent("wealth_from,wealth_to\n0,1\n0," + TextFormat.exact(row.get("wealth_to")));
  }

  private record Older(int id, double[] capital) {}

  private record Newer(double debt, Older inner, double[] capital, List<String> notes, int id) {}

  @Test
  void aStoredRecordCanGainComponentsAnywhere() {
    byte[] stored = new NamedCodec<>(Older.class).encode(new Older(7, new double[] {1.5, -0.0}));
    Newer read = new NamedCodec<>(Newer.class).decode(stored);
    assertThat(read.id).isEqualTo(7);
    assertThat(read.capital).containsExactly(1.5, -0.0);
    assertThat(read.debt).isNaN();
    assertThat(read.inner).isNull();
    assertThat(read.notes).isEmpty();
  }

  @Test
  void aStoredSweepKeepsItsFinishedRuns() throws IOException {
    SweepPlan plan =
        SweepPlan.of(
            "rbc",
            List.of("behaviour.kind=fixed", "simulation.periods=6"),
            List.of("preferences.discount=0.9,0.95"),
            1);
    assertThat(new Sweep(plan, copy("1/sweep-begun"), Catalogue.builtIn(), news -> {}).missing())
        .isEqualTo(1);
  }

  @Test
  void aStoredSweepIsRecognised() throws IOException {
    SweepPlan plan = SweepPlan.of("ks", List.of(), List.of("preferences.discount=0.9,0.95"), 1);
    assertThat(new Sweep(plan, copy("1/sweep"), Catalogue.builtIn(), news -> {}).missing())
        .isEqualTo(2);
  }

  @Test
  void aStoredCalibrationGoesOnFromItsRuns() throws IOException {
    Path home = copy("1/calibrated");
    String kept = "trials/at=0.52/summary.json";
    CalibrationPlan plan =
        CalibrationPlan.of(
            "rbc-textbook",
            List.of(
                "behaviour={kind=fixed,consumption-fraction=0.5}",
                "economy.technology.volatility=0",
                "simulation.periods=12"),
            List.of("behaviour.consumption-fraction=0.3:0.8"),
            List.of("net_return=0.2"),
            0.01,
            null);
    try (RunScheduler scheduler = Runs.scheduler(() -> false)) {
      assertThat(
              new Calibration(plan, home, Catalogue.builtIn(), news -> {})
                  .run(scheduler)
                  .orElseThrow()
                  .status())
          .isEqualTo(SearchStatus.REACHED);
    }
    assertThat(home.resolve(kept))
        .hasSameBinaryContentAs(FIXTURES.resolve("1/calibrated").resolve(kept));
  }
}
