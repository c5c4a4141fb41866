package dev.oikos.cli;

import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationPlan;
import dev.oikos.job.calibration.CalibrationRecord;
import dev.oikos.job.calibration.CalibrationReport;
import dev.oikos.job.calibration.Search;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.actors.RunEvent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Stack;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Find the values of some keys that give some figures, or the best one. Given again, it goes on.",
    footer = {
      "",
      "Examples:",
      "  oikos calibrate aiyagari --free preferences.discount=0.9:0.98 --target net_return=0.03",
      "  oikos calibrate capital-tax-cut --free 'events[0].to=0:0.95' --maximise welfare_effect"
    })
final class CalibrateCommand implements Subcommand {

  @Parameters(paramLabel = "SCENARIO", description = "A preset's name, or a HOCON or JSON file.")
  private String source = "";

  @Option(
      names = "--free",
      required = true,
      arity = "1..*",
      paramLabel = "KEY=LOW:HIGH",
      parameterConsumer = Assignments.class,
      description = "A key to move, from the scenario's value. Up to four.")
  private List<String> free = new ArrayList<>();

  @Option(
      names = "--target",
      arity = "1..*",
      paramLabel = "FIGURE=VALUE",
      parameterConsumer = Assignments.class,
      description =
          "A number of summary.json, and what it should be. Up to four. With events, a mean needs before. or after. in front.")
  private List<String> targets = new ArrayList<>();

  @Option(
      names = "--maximise",
      paramLabel = "FIGURE",
      description = "A number of summary.json to make as large as it can be, in place of --target.")
  private @Nullable String largest;

  @Option(
      names = "--minimise",
      paramLabel = "FIGURE",
      description = "A number of summary.json to make as small as it can be.")
  private @Nullable String smallest;

  @Option(
      names = "--tolerance",
      paramLabel = "SHARE",
      description =
          "The share of a target by which it may be missed, or of a key's range by which the best may be (default: 0.01).")
  private double tolerance = 0.01;

  @Option(
      names = "--most-runs",
      paramLabel = "N",
      description = "Give up after so many runs (default: 20 for each key).")
  private @Nullable Integer mostRuns;

  @Mixin private ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The calibration's folder (default: one under runs/, the same for the same question).")
  private @Nullable Path out;

  @Mixin private RunOptions options = new RunOptions();

  /**
   * Takes the word after an option and any further assignments, but not a scenario that follows
   * them.
   */
  static final class Assignments implements CommandLine.IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      List<String> taken = option.getValue();
      taken.add(words.isEmpty() ? "" : words.pop());
      while (!words.isEmpty() && words.peek().matches("[^-].*=.*")) {
        taken.add(words.pop());
      }
    }
  }

  private CalibrationPlan plan() {
    int aims = (targets.isEmpty() ? 0 : 1) + (largest == null ? 0 : 1) + (smallest == null ? 0 : 1);
    if (aims != 1) {
      throw new BadInputException(
          "Give one of --target FIGURE=VALUE, --maximise FIGURE and --minimise FIGURE, and only one.");
    }
    CalibrationPlan plan =
        CalibrationPlan.of(source, scenario.changes(), free, targets, tolerance, mostRuns);
    return largest != null
        ? plan.seeking(largest, true)
        : smallest != null ? plan.seeking(smallest, false) : plan;
  }

  @Override
  public int run(Console console) {
    int threads = options.node.threads(1);
    Catalogue catalogue = options.node.plugins.catalogue();
    CalibrationPlan plan = plan();
    Path folder = out == null ? plan.usualFolder(catalogue) : out;
    console.worksIn(folder);
    Search calibration = Search.of(plan, folder, catalogue, console::say);
    try (RunServices services = new RunServices(console, options, catalogue);
        RunScheduler scheduler = services.scheduler(threads, () -> progress(console))) {
      Optional<CalibrationRecord> record = calibration.run(scheduler);
      if (record.isEmpty()) {
        console.say("Stopped. To go on, give the same command again.");
        return Main.FAILED;
      }
      RunSummary summary = RunSummary.read(new RunFolder(folder.resolve(CalibrationRecord.RUN)));
      console.out().println(new CalibrationReport(record.get(), summary).closing(folder));
      return record.get().meetsAllTargets() ? Main.DONE : Main.FAILED;
    }
  }

  /**
   * Shows what concerns the whole calibration. A trial's own warnings are left out, since only
   * those of the answer matter. Progress within a trial is shown only on a terminal, so that a log
   * gets one line for each trial.
   */
  private static Consumer<RunEvent> progress(Console console) {
    ProgressLines lines = new ProgressLines(console);
    Consumer<RunEvent> log = new SideBySideProgress(console).lane();
    return event -> {
      if (event instanceof RunEvent.Noted noted
          ? noted.category() != RunEvent.Noted.Category.RUN_WARNING
          : console.terminal()) {
        lines.accept(event);
      } else {
        log.accept(event);
      }
    };
  }
}
