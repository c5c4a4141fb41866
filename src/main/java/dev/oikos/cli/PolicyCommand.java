package dev.oikos.cli;

import dev.oikos.job.query.PolicyQuery;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Print a table of states with the policy's actions added.",
    footer = {"", "Example:", "  oikos policy runs/mine states.csv > actions.csv"})
final class PolicyCommand implements Subcommand {

  @Parameters(index = "0", paramLabel = "RUN", description = "A run folder or a policy.zip.")
  private Path run = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "STATES.csv",
      description =
          "A CSV, Stata or Excel file, with a column for each variable that the policy observes.")
  private Path states = Path.of("");

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet to read, in a workbook that has several.")
  private String sheet = "";

  @Override
  public int run(Console console) throws IOException {
    PolicyQuery.answer(PolicyQuery.load(run), states, sheet, console.out());
    return Main.DONE;
  }
}
