package dev.oikos.cli;

import dev.oikos.economy.charts.Report;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.RunFolder;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Draw a run's report.html again.",
    footer = {"", "Example:", "  oikos report runs/mine"})
final class ReportCommand implements Subcommand {

  @Parameters(paramLabel = "RUN", description = "The folder of a complete run.")
  private Path run = Path.of("");

  @Override
  public int run(Console console) {
    RunFolder folder = RunFolder.existing(run);
    Report.write(new RunTables(folder), Summary.read(folder));
    console.out().println(folder.file(RunFolder.REPORT));
    return Main.DONE;
  }
}
