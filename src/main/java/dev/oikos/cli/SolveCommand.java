package dev.oikos.cli;

import dev.oikos.Result;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.run.Runner;
import dev.oikos.job.run.Solving;
import dev.oikos.output.summary.RunSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Solve a scenario with constant technology exactly, with no training and no sampling.",
    footer = {
      "",
      "Examples:",
      "  oikos solve aiyagari --set preferences.risk-aversion=2",
      "  oikos solve capital-tax-cut --out runs/exact"
    })
final class SolveCommand implements Subcommand {

  @Parameters(paramLabel = "SCENARIO", description = "A preset's name, or a HOCON or JSON file.")
  private String source = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change one key. May be repeated.")
  private List<String> changes = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new or empty folder (default: a new one under runs/).")
  private @Nullable Path out;

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public int run(Console console) {
    Catalogue catalogue = plugins.catalogue();
    ResolvedScenario scenario = SettingsReader.read(source, changes, catalogue);
    Path folder = out == null ? Runner.freshFolder(scenario.experiment().name()) : out;
    console.worksIn(folder);
    console.stoppable(true);
    Optional<RunSummary> solved =
        new Solving(console::stopWanted, new ProgressLines(console))
            .into(folder, scenario, catalogue);
    if (solved.isEmpty()) {
      console.say("Stopped. Nothing was written, so the same command can be given again.");
      return Main.FAILED;
    }
    console.endProgress();
    solved.get().warnings().forEach(console::warn);
    console.out().println(Result.open(folder));
    return Main.DONE;
  }
}
