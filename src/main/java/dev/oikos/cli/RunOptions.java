package dev.oikos.cli;

import dev.oikos.error.BadInputException;
import dev.oikos.job.run.Controls;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.runtime.cluster.Coordinator;
import dev.oikos.util.io.Bounds;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that coordinate a run. */
final class RunOptions {
  private static final int MOST_LOCAL_NODES = 64;
  private static final int MOST_NODES = 10_000;

  @Mixin NodeOptions node = new NodeOptions();

  @Option(names = "--nodes", paramLabel = "N", description = "With --listen: wait for N workers.")
  private @Nullable Integer nodes;

  /** For {@code slurm-job}, whose nodes may fail before their workers have joined. */
  @Option(names = "--or-fewer", hidden = true)
  private boolean orFewer;

  @Option(
      names = "--local-nodes",
      paramLabel = "N",
      description = "Start N worker JVMs on this machine.")
  @Nullable Integer localNodes;

  @Option(
      names = "--pace",
      paramLabel = "PERIODS_PER_SECOND",
      description = "Slow the simulation, to watch it.")
  private double pace = Double.POSITIVE_INFINITY;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      description = "Time between checkpoints (default: 10, or more if they are slow).")
  private @Nullable Double checkpointEvery;

  Controls controls(Console console) {
    if (!(pace >= 0.001)) {
      throw new BadInputException(
          "--pace must be at least 0.001 periods a second, not " + pace + ".");
    }
    if (checkpointEvery != null && !(checkpointEvery > 0 && checkpointEvery <= 1e8)) {
      throw new BadInputException(
          "--checkpoint-every must be above 0 and at most 1e8 seconds, not %s."
              .formatted(checkpointEvery));
    }
    return new Controls(pace, checkpointEvery, console::stopWanted, () -> console.stops() > 1);
  }

  /** The cluster to form, if any. */
  Coordinator.@Nullable ClusterSpec clusterSpec(@Nullable Path localKeys) {
    Optional<Address> listen = node.listen();
    if (localNodes != null) {
      if (nodes != null || listen.isPresent()) {
        throw new BadInputException("Give either --local-nodes, or --listen with --nodes.");
      }
      int workers = Bounds.checkCount("--local-nodes", localNodes, MOST_LOCAL_NODES);
      return clusterSpec(new Address(Address.LOOPBACK, 0), workers, localKeys);
    }
    if (listen.isPresent() != (nodes != null) || (nodes == null && node.clusterConf != null)) {
      throw new BadInputException(
          "A cluster needs both --listen HOST:PORT and --nodes N, or else --local-nodes N.");
    }
    return nodes == null
        ? null
        : clusterSpec(listen.orElseThrow(), Bounds.checkCount("--nodes", nodes, MOST_NODES), null);
  }

  private Coordinator.ClusterSpec clusterSpec(
      Address address, int workers, @Nullable Path localKeys) {

    return new Coordinator.ClusterSpec(
        node.cluster(List.of(address), () -> address, localKeys), workers, orFewer);
  }
}
