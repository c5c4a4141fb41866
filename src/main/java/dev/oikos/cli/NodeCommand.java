package dev.oikos.cli;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.WorkerRunExecutor;
import dev.oikos.learning.neural.Engine;
import dev.oikos.output.metrics.Server;
import dev.oikos.output.store.Disk;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.runtime.cluster.ClusterSettings;
import dev.oikos.runtime.cluster.Worker;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Work for a coordinator until its run ends.",
    footer = {
      "",
      "Example:",
      "  oikos node --join alpha:25520 --cluster-conf cluster-conf/worker.conf"
    })
final class NodeCommand implements Subcommand {

  @Option(
      names = "--join",
      required = true,
      paramLabel = "HOST:PORT",
      description = "The coordinator's --listen.")
  private String join = "";

  @Mixin private NodeOptions options = new NodeOptions();

  /** For a worker that {@link LocalWorkers} has started, the temporary folder that they share. */
  @Option(names = "--attached", hidden = true)
  private @Nullable Path attached;

  @Option(names = "--local-keys", hidden = true)
  private @Nullable Path localKeys;

  @Override
  public int run(Console console) {
    Catalogue catalogue = options.plugins.catalogue();
    try (WorkerRunExecutor runs = new WorkerRunExecutor(catalogue)) {
      Path scratch = attached;
      if (scratch != null) {
        Jvm.haltWhenInputCloses(
            () -> {
              // The coordinator has died. Each worker tidies up once its own runs have stopped, so
              // the last leaves nothing.
              runs.close();
              Disk.discard(scratch);
            });
      }
      serve(console, catalogue, runs);
    }
    return Main.DONE;
  }

  private void serve(Console console, Catalogue catalogue, WorkerRunExecutor runs) {
    Address coordinator = Address.parse(join, "--join");
    Optional<Address> listen = options.listen();
    List<Address> named = Stream.concat(Stream.of(coordinator), listen.stream()).toList();
    ClusterSettings settings =
        options.cluster(named, () -> listen.orElseGet(coordinator::localEnd), localKeys);
    int threads = options.threads(1);
    try (Server server = options.server(console, false)) {
      Consumer<RunEvent> notes = attached != null ? event -> {} : new ProgressLines(console);
      Consumer<RunEvent> listener = server == null ? notes : notes.andThen(server);
      Worker.Spec offer = new Worker.Spec(coordinator, threads, catalogue, runs, listener);
      console.stoppable(true);
      if (attached != null) {
        // Ctrl-C reaches the whole process group, and the coordinator still needs us to checkpoint.
        Worker.serve(offer, settings, () -> false);
      } else {
        Engine.handicap().ifPresent(console::warn);
        console.say("Joining " + coordinator + ".");
        Worker.serve(offer, settings, console::stopWanted);
      }
    }
  }
}
