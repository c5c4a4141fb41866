package dev.oikos.cli;

import dev.oikos.output.store.RunFolder;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Go on from a run's last checkpoint, on any number of nodes.",
    footer = {"", "Example:", "  oikos resume runs/mine --local-nodes 2"})
final class ResumeCommand implements Subcommand {

  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path run = Path.of("");

  @Mixin private RunOptions options = new RunOptions();

  @Override
  public int run(Console console) {
    int threads = options.node.threads(1);
    if (RunFolder.existing(run).status().complete()) {
      console.say("The run in " + run + " is complete. There is nothing to do.");
      return Main.DONE;
    }
    try (RunServices services =
        new RunServices(console, options, options.node.plugins.catalogue())) {
      return services.runOne(threads, run, jobs -> jobs.resume(run));
    }
  }
}
