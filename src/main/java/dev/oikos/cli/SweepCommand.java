package dev.oikos.cli;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.sweep.Sweep;
import dev.oikos.job.sweep.SweepPlan;
import dev.oikos.job.sweep.SweepReport;
import dev.oikos.job.sweep.SweepRun;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Run a grid of settings and seeds. Given again, it does only what is missing.",
    footer = {
      "",
      "Example:",
      "  oikos sweep ks --vary preferences.discount=0.95,0.97,0.99 --seeds 3"
    })
final class SweepCommand implements Subcommand {

  @Parameters(paramLabel = "SCENARIO", description = "A preset's name, or a HOCON or JSON file.")
  private String source = "";

  @Option(
      names = "--vary",
      paramLabel = "KEY=A,B,C",
      description = "Try each of these values. May be repeated.")
  private List<String> varied = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Run each setting with N seeds, counting up from the scenario's.")
  private int seeds = 1;

  @Mixin private ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The sweep's folder (default: one under runs/, the same for the same sweep).")
  private @Nullable Path out;

  @Mixin private RunOptions options = new RunOptions();

  @Override
  public int run(Console console) {
    int threads = options.node.threads(1);
    Catalogue catalogue = options.node.plugins.catalogue();
    SweepPlan plan = SweepPlan.of(source, scenario.changes(), varied, seeds);
    Path folder = out == null ? plan.usualFolder() : out;
    console.worksIn(folder);
    Sweep sweep = new Sweep(plan, folder, catalogue, console::say);
    try (RunServices services = new RunServices(console, options, catalogue);
        RunScheduler scheduler = services.scheduler(threads, () -> new ProgressLines(console))) {
      List<SweepRun> runs = sweep.run(scheduler);
      sweep.closingWarnings().forEach(console::warn);
      long complete = runs.stream().filter(run -> run.isComplete()).count();
      console.out().println(complete + " of " + TextFormat.count(runs.size(), "run") + " complete");
      console.out().println("Table: " + folder.resolve(SweepReport.TABLE));
      console.out().println("Report: " + folder.resolve(SweepReport.PAGE));
      if (complete < runs.size() && console.stopWanted()) {
        console.say("Stopped. To go on, give the same command again.");
      }
      return complete == runs.size() ? Main.DONE : Main.FAILED;
    }
  }
}
