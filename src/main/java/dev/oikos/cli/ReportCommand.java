package dev.oikos.cli;

import dev.oikos.economy.charts.Report;
import dev.oikos.economy.summary.EconomyFigures;
import dev.oikos.economy.summary.Summary;
import dev.oikos.job.run.RunInputs;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Draw a run's report.html again.",
    footer = {"", "Example:", "  oikos report runs/mine"})
final class ReportCommand implements Subcommand {

  @Parameters(paramLabel = "RUN", description = "The folder of a complete run.")
  private Path run = Path.of("");

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public int run(Console console) {
    RunFolder folder = RunFolder.existing(run);
    if (EconomyFigures.describe(RunSummary.read(folder))) {
      Report.write(new RunTables(folder), Summary.read(folder));
    } else {
      // A written model's charts follow from its scenario, which names any plug-ins.
      new RunInputs(folder, plugins.catalogue()).readScenario().experiment().redraw(folder);
    }
    console.out().println(folder.file(RunFolder.REPORT));
    return Main.DONE;
  }
}
