package dev.oikos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.input.scenario.Presets;
import dev.oikos.output.store.RunFolder;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private static final String BRIEF = Launched.sets(Runs.BRIEF);

  @TempDir Path folder;
  private String out;
  private String err;

  private void expect(int code, Object... arguments) {
    StringWriter output = new StringWriter();
    StringWriter errors = new StringWriter();
    Console console = new Console(new PrintWriter(output), new PrintWriter(errors), false);
    int actual = Main.execute(console, Launched.words(arguments).toArray(String[]::new));
    out = output.toString();
    err = errors.toString();
    assertThat(actual).as(err).isEqualTo(code);
    assertThat(err).doesNotContain("\tat ", "\r", "Unexpected error");
  }

  @Test
  void helpVersionAndShow() {
    expect(0, "run --help");
    assertThat(out).contains("Examples:", "oikos run ks", "--threads").doesNotContain("--attached");
    expect(0, "--version");
    assertThat(out).matches("oikos \\d+\\.\\d+\\.\\d+\\s+");
    expect(0, "show --plugin docs/examples/Cautious.java");
    assertThat(out)
        .contains(Presets.NAMES)
        .contains("cautious", "fear = 2: how strongly", "own-weight");
    expect(0, "show ks --set preferences.discount=0.99");
    assertThat(out).contains("format = 3", "discount = 0.99", "initial-capital = 39.");
    expect(2, "rnu ks");
    assertThat(err).contains("Did you mean run?");
  }

  @Test
  void aSolutionsFolderCanBeReportedButIsNoRun() throws IOException {
    expect(2, "solve ks --out", folder);
    assertThat(err).contains("aggregate shocks", "oikos run");
    assertThat(folder).isEmptyDirectory();
    expect(0, "solve aiyagari --out", folder);
    assertThat(out).contains("Mean capital K", "Accuracy: exact");
    Files.delete(folder.resolve("report.html"));

    expect(0, "report", folder);
    assertThat(folder.resolve("report.html")).content().contains("rests in its long run");
    expect(0, "resume", folder);
    assertThat(err).contains("nothing to do");
    expect(2, "run aiyagari --resume --out", folder);
    assertThat(err).contains("holds an exact solution");
    expect(2, "run aiyagari --policy", folder);
    assertThat(err).contains("holds no policy.zip");
  }

  @Test
  void runPolicyAndReportWorkTogether() throws IOException {
    Path run = folder.resolve("a");
    expect(0, "run ks", BRIEF, "--out", run);
    assertThat(out)
        .contains("Mean capital K", "Accuracy: poor", "--set training.steps=")
        .doesNotContain("Training:");
    assertThat(err).contains("Training: step 0 of 150", "Simulating");

    expect(
        0,
        "policy",
        run,
        Runs.write(
            folder.resolve("s.csv"),
            "note;Capital;labour;aggregate capital;technology\n=1+1;5,5;0;11;1,02\n"));
    assertThat(out)
        .matches(
            "note,Capital,labour,aggregate capital,technology,consumption_fraction\n'=1\\+1,5.5,0,11,1.02,0\\.\\d+\n");
    expect(2, "policy", run, Runs.write(folder.resolve("s.csv"), "capital,labour\n1,1\n"));
    assertThat(err).contains("no column \"aggregate_capital\"", "capital, labour");

    byte[] report = Files.readAllBytes(run.resolve("report.html"));
    Files.delete(run.resolve("report.html"));
    expect(0, "report", run);
    assertThat(run.resolve("report.html")).hasBinaryContent(report);

    expect(0, "run ks", BRIEF, "--policy", run, "--out", folder.resolve("b"));
    assertThat(err).doesNotContain("Training");
    assertThat(Runs.runTables(run))
        .containsAllEntriesOf(Runs.runTables(folder.resolve("b")))
        .containsKey("policy.zip");
    expect(0, "run", folder.resolve("b/scenario.conf"), "--out", folder.resolve("c"));
    assertThat(Runs.runTables(folder.resolve("c"))).isEqualTo(Runs.runTables(folder.resolve("b")));
    expect(
        0,
        "run ks-patient",
        BRIEF,
        "--set population.size=7 --policy",
        run.resolve("policy.zip"),
        "--out",
        folder.resolve("d"));
    assertThat(err).contains("trained for another calibration", "outside the range");
    expect(2, "run rbc --policy", run, "--out", folder.resolve("e"));
    assertThat(err).contains("does not fit", "economy.labour.kind = employment");
    expect(2, "run ks-mild --policy", run, "--out", folder.resolve("e"));
    assertThat(err).contains("does not observe capital_productivity");

    long written = run.resolve("summary.json").toFile().lastModified();
    expect(0, "resume", run);
    assertThat(run.resolve("summary.json").toFile().lastModified()).isEqualTo(written);
    expect(2, "run ks --out", run);
    assertThat(err).contains("never overwritten");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--set population.size=1500000000|population.size need about 37",
        "--threads 0|--threads must be from 1",
        "--seed 1.5|seed must be a whole number",
        "--pace 0|--pace must be at least",
        "--nodes 2|needs both --listen",
        "--listen 192.0.2.1:25520 --nodes 1|needs mutual TLS",
        "--listen 127.0.0.1:BUSY --nodes 1|Cannot listen on 127.0.0.1:",
        "--serve BUSY|Cannot serve on 127.0.0.1:",
        "--serve 99999|--serve must be HOST:PORT",
        "--plugin pom.xml|must be a .java file, a .py file or a .jar"
      })
  void badOptionsAreRefusedBeforeAnyWork(String options, String message) throws IOException {
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      expect(
          2,
          "run ks --out",
          folder.resolve("run"),
          options.replace("BUSY", "" + busy.getLocalPort()));
    }
    assertThat(err).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"euler", "sac", "ppo"})
  void aNumberThatIsNotFiniteStopsTraining(String algorithm) {
    expect(
        1,
        "run ks --set training.learning-rate=1e39 --set training.algorithm=" + algorithm,
        "--out",
        folder);
    assertThat(err).containsPattern("step \\d+: .*(NaN|Infinity)");
    assertThat(new RunFolder(folder).status().status()).isEqualTo("failed");
  }

  @Test
  void aSweepGoesOnPastFailuresAndThenDoesOnlyWhatIsMissing() throws IOException {
    String sweep =
        "sweep rbc "
            + BRIEF
            + " --vary training.learning-rate=0.005,1e39,-1 --vary training.hidden=[8,8],[4]";
    expect(1, sweep, "--out", folder);
    List<String> table = Files.readAllLines(folder.resolve("sweep.csv"));
    assertThat(table.get(0))
        .startsWith(
            "run,training.learning-rate,training.hidden,seed,status,accuracy,mean_aggregate_capital");
    assertThat(table).hasSize(7).filteredOn(line -> line.contains(",complete,")).hasSize(2);
    assertThat(table.get(6)).contains("failed", "must be a number above 0");

    expect(0, sweep.replace(",1e39,-1", ""), "--seeds 2 --out", folder);
    assertThat(err).contains("2 runs to do, of 4");
    assertThat(Files.readAllLines(folder.resolve("sweep.csv"))).contains(table.get(1));
    expect(2, sweep, "--set economy.depreciation=0.5 --out", folder);
    assertThat(err).contains("holds a sweep with other settings");
  }

  @Test
  void timeRemainingWaitsForTheSpeedToHold() {
    TimeLeft left = new TimeLeft(0, 0);
    long done = 0;
    for (int second = 1; second <= 12; second++) {
      done += Math.min(800, 50 << second);
      left.reach(second, done);
      assertThat(left.of(8000))
          .isEqualTo(second < 7 ? OptionalDouble.empty() : OptionalDouble.of(10));
    }
  }

  @Test
  void aStallCostsTheEstimateOnlyItsShareOfTheTime() {
    TimeLeft left = new TimeLeft(0, 0);
    for (int second = 1; second <= 11; second++) {
      left.reach(second, 1000L * second);
    }
    left.reach(12, 11_001);
    assertThat(left.of(9000).orElseThrow()).isBetween(9.9, 10.1);
  }

  @Test
  void timeRemainingIsInAUsefulUnit() {
    assertThat(Stream.of(0.2, 600.0, 9000.0).map(ProgressLines::duration))
        .containsExactly("1 s", "10 min", "2.5 h");
  }
}
