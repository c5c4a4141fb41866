package dev.oikos.cli;

import static dev.oikos.cli.ReleasedInterfaceTest.oikos;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.economy.results.Tables;
import dev.oikos.testing.Runs;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Work that a user began with a release must end today as that release would have ended it. These
 * tests use only the command line, the public API and the files that are written.
 *
 * <p>The release at commit e5a5d16 wrote the fixtures in {@code formats/2}, and the next one those
 * in {@code formats/3}. {@code plugins.jar} was compiled against its jar from the sources beside
 * it. Never make them again: a jar that is compiled today says nothing about one that a user
 * already has. To keep them small, the folders lack their pages, and the finished runs lack the two
 * largest tables of training.
 */
class ReleasedWorkTest {
  private static final Path FIXTURES = Path.of("src/test/resources/formats/2");
  private static final Path JAR = FIXTURES.resolve("compiled-plugins/plugins.jar");

  /** Keys and columns that hold the time taken or a sentence for the user, which may change. */
  private static final Set<String> NOT_COMPARED =
      Set.of("timing", "train_seconds", "warnings", "events", "message", "advice");

  /** Figures that those releases cut short at the run's end. Today's cover the whole future. */
  private static final Set<String> WELFARE =
      Set.of("welfare_effect", "welfare_effect_by_fifth", "lifetime_consumption_equivalent");

  private static final String SWEEP =
      "sweep rbc --set training.steps=10 --set training.hidden=[4] --set simulation.periods=12"
          + " --vary preferences.discount=0.9,0.95 --out";
  private static final String CALIBRATE =
      "calibrate rbc-textbook --set behaviour={kind=fixed,consumption-fraction=0.5}"
          + " --set economy.technology.volatility=0 --set simulation.periods=12"
          + " --free behaviour.consumption-fraction=0.3:0.8 --target net_return=0.2"
          + " --tolerance 0.01 --out";

  @TempDir Path folder;

  @Test
  void aJarCompiledAgainstTheReleaseGivesWhatItGaveThen() throws IOException {
    Path stored = FIXTURES.resolve("rules-complete");
    Path run = folder.resolve("run");
    oikos("run", stored.resolve("scenario.conf"), "--plugin", JAR, "--out", run);
    expectSameTables(run, stored);
  }

  /** The stored policy stands in for training, which a later release may do otherwise. */
  @Test
  void learnersAmongCompiledPluginsActAsTheyDidThen() throws IOException {
    Path stored = FIXTURES.resolve("institutions-complete");
    Path run = folder.resolve("run");
    oikos(
        "run", stored.resolve("scenario.conf"), "--policy", stored, "--plugin", JAR, "--out", run);
    for (String table : List.of("aggregates.csv", "types.csv", "households.csv", "effects.csv")) {
      expectSameTable(run.resolve(table), stored.resolve(table));
    }
  }

  /** A cut in the capital tax is announced in period 3, and takes effect in period 11. */
  @Test
  void aRunWithItsOwnFirmAndGovernmentGoesOnFromAfterAnAnnouncement() throws IOException {
    Path run = copy("institutions-stopped");
    MeterRegistry meters = new SimpleMeterRegistry();
    Result resumed = new Oikos().withPlugin(JAR).withMeterRegistry(meters).resume(run);

    assertThat(resumed.column("aggregates.csv", "period")).hasSize(14);
    // Starting afresh would give the same tables without ever reading the checkpoint.
    assertThat(meters.get("oikos.period.duration").timer().count())
        .as("periods simulated after the 7 that were stored, of the 146 that welfare needs")
        .isEqualTo(139);
    expectSameRun(run, FIXTURES.resolve("institutions-complete"));
  }

  /**
   * It has format 2 of scenarios and policies, balanced draws, neighbours, ages and public debt. It
   * was stopped after the news of a pension cut.
   */
  @Test
  void aRunWithAgesDebtAndNeighboursGoesOn() throws IOException {
    Path run = copy("../3/ageing-stopped");
    MeterRegistry meters = new SimpleMeterRegistry();
    new Oikos().withMeterRegistry(meters).resume(run);
    long needed = (long) Runs.rows(run, Tables.welfareTwin(Tables.TYPES)).get(0).time() + 1;
    assertThat(meters.get("oikos.period.duration").timer().count()).isBetween(1L, needed - 1);
    expectSameTables(run, FIXTURES.resolveSibling("3").resolve("ageing-complete"));
  }

  /** The stopped sweep has one finished run, and one that was stopped while it was simulating. */
  @ParameterizedTest
  @ValueSource(strings = {"sweep-stopped", "sweep-complete"})
  void aSweepKeepsItsFinishedRunsAndEndsAsItsReleaseEndedIt(String fixture) throws IOException {
    Path sweep = copy(fixture);
    oikos(SWEEP, sweep);

    Path stored = FIXTURES.resolve("sweep-complete");
    expectSameTable(sweep.resolve("sweep.csv"), stored.resolve("sweep.csv"));
    String last = "discount=0.95,seed=1";
    expectSameRun(sweep.resolve(last), stored.resolve(last));
    expectNotRunAgain(fixture, "discount=0.9,seed=1");
    assertThat(sweep.resolve("report.html")).isNotEmptyFile();
  }

  /** The search takes six trials, and was stopped in the middle of the third. */
  @Test
  void aCalibrationKeepsItsFinishedTrialsAndEndsAsItsReleaseEndedIt() throws IOException {
    Path home = copy("calibration-stopped");
    oikos(CALIBRATE, home);

    Path stored = FIXTURES.resolve("calibration-complete");
    expectSameJson(home.resolve("calibration.json"), stored.resolve("calibration.json"));
    expectSameRun(home.resolve("run"), stored.resolve("run"));
    expectNotRunAgain("calibration-stopped", "trials/at=0.5");
    expectNotRunAgain("calibration-stopped", "trials/at=0.52");
    expectIndependentDraws(home.resolve("run"));
  }

  @Test
  void aSweepThatGrowsKeepsItsIndependentDraws() throws IOException {
    Path sweep = copy("sweep-complete");
    oikos(SWEEP, sweep, "--seeds", 2);
    expectIndependentDraws(sweep.resolve("discount=0.9,seed=2"));
    // The added runs are found complete when the command is given once more.
    Path summary = sweep.resolve("discount=0.9,seed=2/summary.json");
    String before = Files.readString(summary);
    oikos(SWEEP, sweep, "--seeds", 2);
    assertThat(summary).hasContent(before);
  }

  private static void expectIndependentDraws(Path run) {
    assertThat(run.resolve("scenario.conf")).content().contains("draws = independent");
  }

  @Test
  void aCalibratedScenarioRepeatsTheRunOfItsAnswer() throws IOException {
    Path stored = FIXTURES.resolve("calibration-complete");
    Path run = folder.resolve("run");
    oikos("run", stored.resolve("calibrated.conf"), "--out", run);
    expectSameTables(run, stored.resolve("run"));
  }

  private Path copy(String fixture) throws IOException {
    Path stored = FIXTURES.resolve(fixture);
    Path copy = folder.resolve(stored.getFileName().toString());
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(stored.relativize(file).toString()));
      }
    }
    return copy;
  }

  /** A summary holds the time that its run took, so a second run would not give the same bytes. */
  private void expectNotRunAgain(String fixture, String run) {
    Path summary = Path.of(fixture, run, "summary.json");
    assertThat(folder.resolve(summary)).hasSameBinaryContentAs(FIXTURES.resolve(summary));
  }

  private static void expectSameRun(Path run, Path stored) throws IOException {
    expectSameTables(run, stored);
    expectSameJson(run.resolve("summary.json"), stored.resolve("summary.json"));
  }

  private static void expectSameTables(Path run, Path stored) throws IOException {
    try (Stream<Path> files = Files.walk(stored)) {
      // Those releases took the impulse response from one small sample, which had not settled.
      List<Path> tables =
          files
              .filter(file -> file.toString().endsWith(".csv") && !file.endsWith("impulse.csv"))
              .toList();
      assertThat(tables).contains(stored.resolve("aggregates.csv"));
      for (Path table : tables) {
        expectSameTable(run.resolve(stored.relativize(table)), table);
      }
    }
  }

  /** Compares every stored cell. Today's table may have more columns. */
  private static void expectSameTable(Path table, Path stored) throws IOException {
    List<NamedCsvRecord> rows = rows(table);
    List<NamedCsvRecord> storedRows = rows(stored);
    assertThat(rows).as("rows of %s", stored).hasSameSizeAs(storedRows);
    for (int row = 0; row < rows.size(); row++) {
      for (String column : storedRows.get(row).getHeader()) {
        if (!NOT_COMPARED.contains(column) && !isLoneMpc(stored + " " + column)) {
          expectSameValue(
              stored + ", row " + (row + 1) + ", " + column,
              rows.get(row).getField(column),
              storedRows.get(row).getField(column));
        }
      }
    }
  }

  /** The stored sweep is of a lone learner, whose MPC included the response to prices. */
  private static boolean isLoneMpc(String place) {
    return place.contains("sweep-complete") && place.endsWith(" mpc");
  }

  private static List<NamedCsvRecord> rows(Path table) throws IOException {
    return CsvReader.builder().ofNamedCsvRecord(Files.readString(table)).stream().toList();
  }

  /** Compares every stored value but the format's number. Today's file may have more keys. */
  private static void expectSameJson(Path file, Path stored) throws IOException {
    JsonElement storedValues = JsonParser.parseString(Files.readString(stored));
    storedValues.getAsJsonObject().remove("format");
    expectSameJson(stored + ":", JsonParser.parseString(Files.readString(file)), storedValues);
  }

  private static void expectSameJson(String place, JsonElement value, JsonElement stored) {
    if (stored.isJsonNull() && place.endsWith(" policy_gap")) {
      // The stored release measured this for learners only, and today's does for rules too.
      return;
    }
    assertThat(value).as(place).isInstanceOf(stored.getClass());
    if (stored.isJsonObject()) {
      for (String key : stored.getAsJsonObject().keySet()) {
        if (!NOT_COMPARED.contains(key)
            && !WELFARE.contains(key)
            && !isLoneMpc(place + " " + key)) {
          expectSameJson(
              place + " " + key,
              value.getAsJsonObject().get(key),
              stored.getAsJsonObject().get(key));
        }
      }
    } else if (stored.isJsonArray()) {
      List<JsonElement> items = value.getAsJsonArray().asList();
      assertThat(items).as(place).hasSameSizeAs(stored.getAsJsonArray());
      for (int i = 0; i < items.size(); i++) {
        expectSameJson(place + " " + i, items.get(i), stored.getAsJsonArray().get(i));
      }
    } else if (stored.isJsonPrimitive()) {
      expectSameValue(place, value.getAsString(), stored.getAsString());
    }
  }

  /** Numbers need not agree to the last bit, since a later release may round differently. */
  private static void expectSameValue(String place, String value, String stored) {
    if (Stream.of(value, stored).allMatch(text -> text.matches("-?\\d[\\d.]*([eE][-+]?\\d+)?"))) {
      double expected = Double.parseDouble(stored);
      assertThat(Double.parseDouble(value))
          .as(place)
          .isCloseTo(expected, within(1e-6 * Math.max(1, Math.abs(expected))));
    } else {
      assertThat(value).as(place).isEqualTo(stored);
    }
  }
}
