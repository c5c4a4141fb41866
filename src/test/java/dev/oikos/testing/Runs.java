package dev.oikos.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.oikos.Oikos;
import dev.oikos.Scenario;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.EarlierRuns;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.RunContext;
import dev.oikos.job.run.Runner;
import dev.oikos.job.run.Solving;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.UserFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs scenarios in this JVM, for tests. */
public final class Runs {
  /** A time between checkpoints so long that only a stop writes one, however slow the machine. */
  private static final double NEVER = 1e6;

  /** Short training and simulation, for tests that are not about accuracy. */
  public static final String BRIEF = "training.steps=150 simulation.periods=120";

  private Runs() {}

  /** Reads a scenario with changes, each string holding some {@code KEY=VALUE}s between spaces. */
  public static Settings settings(String source, String... changes) {
    return resolved(source, changes).settings();
  }

  /** Settings in which {@code euler} learns in the states that training's households visit. */
  public static Settings visiting(String source, String... changes) {
    return SettingsReader.read(
            source, split(changes), EarlierRuns.ON_VISITED_STATES, Catalogue.builtIn())
        .settings();
  }

  public static ResolvedScenario resolved(String source, String... changes) {
    return resolved(Catalogue.builtIn(), source, changes);
  }

  public static ResolvedScenario resolved(Catalogue catalogue, String source, String... changes) {
    return SettingsReader.read(source, split(changes), catalogue);
  }

  private static List<String> split(String... changes) {
    return Stream.of(changes).flatMap(text -> Stream.of(text.split(" "))).toList();
  }

  public static Scenario scenario(String source, String... changes) {
    Scenario scenario = Scenario.of(source);
    for (String change : split(changes)) {
      scenario = scenario.with(change.split("=", 2)[0], change.split("=", 2)[1]);
    }
    return scenario;
  }

  public static Summary run(Path folder, String source, String... changes) {
    new Oikos().run(scenario(source, changes), folder);
    return Summary.read(new RunFolder(folder));
  }

  /**
   * Trains and simulates, for a test of the tables or the policy alone. The run ends before its
   * check, so it has no summary, report, exact solution or means by age.
   */
  public static void simulate(Path folder, String source, String... changes) {
    RuntimeException enough = new CancellationException();
    Consumer<RunEvent> watch =
        event -> {
          if (event instanceof FolderEvent.CheckBegan) {
            throw enough;
          }
        };
    try (Runner runner =
        runner(new Controls(Double.POSITIVE_INFINITY, NEVER, () -> false, () -> false), watch)) {
      runner.start(resolved(source, changes), folder);
    } catch (CancellationException e) {
      assertThat(e).isSameAs(enough);
    }
  }

  public static List<Row> rows(Path folder, Table table) {
    List<Row> rows = new ArrayList<>();
    new RunTables(new RunFolder(folder)).forEach(table, rows::add);
    return rows;
  }

  /**
   * A fingerprint of each table that a run wrote, in any folder within its own, and of its policy.
   * The keys are paths such as {@code staggered/types.csv}. Copies of its inputs and tables that
   * were set aside are left out.
   */
  public static Map<String, String> runTables(Path folder) {
    Map<String, String> prints = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
        if (name.matches("(?!inputs/|set-aside-\\d+/).*\\.(csv|zip)")) {
          prints.put(name, UserFiles.fingerprint(UserFiles.bytes(file, 1 << 30)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(prints).containsKey("aggregates.csv");
    return prints;
  }

  /** Expects two complete runs to have the same tables, and the same summary but for its timing. */
  public static void expectSameResults(Path run, Path expected) {
    assertThat(runTables(run)).isEqualTo(runTables(expected));
    assertThat(untimedSummary(run)).isEqualTo(untimedSummary(expected));
  }

  private static JsonObject untimedSummary(Path run) {
    JsonObject summary =
        JsonParser.parseString(UserFiles.text(run.resolve(RunFolder.SUMMARY), 1 << 30))
            .getAsJsonObject();
    summary.remove("timing");
    return summary;
  }

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Starts a run, and stops it at a checkpoint once a period of a phase is done. It has five
   * threads, so comparing it with an undisturbed run also shows that their number changes nothing.
   */
  public static void stopAt(
      Path folder, ResolvedScenario scenario, RunPosition.Phase phase, long period) {
    stopAt(Catalogue.builtIn(), folder, scenario, phase, period);
  }

  public static void stopAt(
      Catalogue catalogue,
      Path folder,
      ResolvedScenario scenario,
      RunPosition.Phase phase,
      long period) {
    AtomicBoolean inPhase = new AtomicBoolean();
    AtomicBoolean stop = new AtomicBoolean();
    Consumer<RunEvent> watch =
        event -> {
          if (event instanceof FolderEvent.Began began) {
            inPhase.set(began.phase() == phase);
          } else if (event instanceof RunEvent.Stepped stepped
              && inPhase.get()
              && stepped.done() >= period) {
            stop.set(true);
          }
        };
    try (Runner runner =
        new Runner(
            new RunContext(
                5,
                catalogue,
                new Controls(Double.POSITIVE_INFINITY, NEVER, stop::get, () -> false),
                watch))) {
      boolean begun = Files.exists(folder.resolve(RunFolder.SCENARIO));
      assertThat(begun ? runner.resume(folder) : runner.start(scenario, folder)).isEmpty();
    }
  }

  /** Does runs two at a time. */
  public static RunScheduler scheduler(BooleanSupplier stopWanted) {
    Controls controls = new Controls(Double.POSITIVE_INFINITY, null, stopWanted, () -> false);
    return new RunScheduler(
        RunScheduler.Mode.SIDE_BY_SIDE,
        2,
        (threads, alone) -> runner(controls, event -> {}),
        new Solving(stopWanted, event -> {}));
  }

  public static Runner runner(Controls controls, Consumer<RunEvent> listener) {
    return new Runner(new RunContext(2, Catalogue.builtIn(), controls, listener));
  }

  public static void expectNumbersInEveryCell(Path folder, Table table) {
    assertThat(
            UserFiles.text(folder.resolve(table.file()), 1 << 30)
                .lines()
                .skip(1)
                .flatMap(line -> Stream.of(line.split(",", -1))))
        .isNotEmpty()
        .allMatch(cell -> !cell.isEmpty() && Double.isFinite(Double.parseDouble(cell)));
  }
}
