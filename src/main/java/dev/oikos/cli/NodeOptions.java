package dev.oikos.cli;

import dev.oikos.error.BadInputException;
import dev.oikos.input.scenario.ClusterFileReader;
import dev.oikos.job.run.RunContext;
import dev.oikos.output.metrics.Server;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.runtime.cluster.ClusterFile;
import dev.oikos.runtime.cluster.ClusterSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of any node: its threads, plug-ins, server and place in a cluster. */
final class NodeOptions {
  private static final int LONGEST_WAIT = 31_536_000;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to compute on (default: one for each core).")
  private @Nullable Integer threads;

  @Mixin PluginOptions plugins = new PluginOptions();

  @Option(
      names = "--serve",
      paramLabel = "[HOST:]PORT",
      description = "Serve metrics, and on a coordinator a live page (default host: loopback).")
  private @Nullable String serve;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "The address at which the other nodes reach this one.")
  private @Nullable String listen;

  @Option(
      names = "--cluster-conf",
      paramLabel = "FILE",
      description = "Keys for TLS, and other cluster settings.")
  @Nullable Path clusterConf;

  @Option(names = "--insecure", description = "Allow a cluster beyond loopback without TLS.")
  private boolean insecure;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long to wait for the other nodes (default: 60).")
  private int wait = 60;

  @Option(
      names = "--verbose",
      description = "Show Akka's log of a cluster, such as why a node cannot join.")
  boolean verbose;

  /**
   * The threads that were asked for, or else an equal share of the cores among the given number of
   * JVMs.
   */
  int threads(int sharers) {
    return threads != null
        ? RunContext.checkedThreads(threads)
        : Math.max(1, Runtime.getRuntime().availableProcessors() / sharers);
  }

  Optional<Address> listen() {
    return Optional.ofNullable(listen).map(text -> Address.parse(text, "--listen"));
  }

  /** Starts the server, if one is wanted. */
  @Nullable Server server(Console console, boolean coordinator) {
    if (serve == null) {
      return null;
    }
    Server server = new Server(Address.parse(serve, "--serve"), coordinator);
    String lead = coordinator ? "Live page at " + server.url() + ", metrics at " : "Metrics at ";
    console.say(lead + server.url() + "metrics");
    return server;
  }

  ClusterFile clusterFile() {
    return clusterConf == null ? ClusterFile.NONE : ClusterFileReader.read(clusterConf);
  }

  /**
   * Checks the options of a cluster.
   *
   * @param localKeys the folder of the key of {@link LocalWorkers}, if there is one
   */
  ClusterSettings cluster(List<Address> named, Supplier<Address> own, @Nullable Path localKeys) {
    if (wait < 1 || wait > LONGEST_WAIT) {
      throw new BadInputException(
          "--wait must be from 1 to " + LONGEST_WAIT + " seconds, not " + wait + ".");
    }
    if (verbose) {
      Jvm.showAkkasLog();
    }
    ClusterFile file =
        localKeys == null ? clusterFile() : clusterFile().securedBy(LocalWorkers.tlsIn(localKeys));
    return new ClusterSettings(
        named, own, file, new ClusterSettings.Flags(insecure, Duration.ofSeconds(wait), verbose));
  }
}
