package dev.oikos.cli;

import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.run.Runner;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Train if any household learns, then simulate, then report.",
    footer = {
      "",
      "Examples:",
      "  oikos run ks",
      "  oikos run my.conf --seed 2 --out runs/mine",
      "  oikos run ks --policy runs/mine --set population.size=1000000 --local-nodes 2",
      "  oikos run ks --set simulation.periods=unlimited --pace 20 --serve 8080"
    })
final class RunCommand implements Subcommand {

  @Parameters(
      paramLabel = "SCENARIO",
      description = "A preset's name, a .model file, or a HOCON or JSON file.")
  private String source = "";

  @Mixin private ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new or empty folder (default: a new one under runs/).")
  private @Nullable Path out;

  @Option(
      names = "--resume",
      description =
          "If --out already holds this scenario's run, go on with it. For jobs that are restarted.")
  private boolean resume;

  @Mixin private RunOptions options = new RunOptions();

  @Override
  public int run(Console console) {
    int threads = options.node.threads(1);
    Catalogue catalogue = options.node.plugins.catalogue();
    ResolvedScenario resolved = SettingsReader.read(source, scenario.changes(), catalogue);
    Path folder = out == null ? Runner.freshFolder(resolved.experiment().name()) : out;
    if (resume && out == null) {
      throw new BadInputException("--resume needs --out, the folder in which to look for the run.");
    }
    try (RunServices services = new RunServices(console, options, catalogue)) {
      return services.runOne(
          threads,
          folder,
          runner ->
              resume ? runner.startOrResume(resolved, folder) : runner.start(resolved, folder));
    }
  }
}
