package dev.oikos.runtime.cluster;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.AkkaSettings;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one node of a cluster listens and is secured. */
public final class ClusterSettings {
  static final String COORDINATOR = "coordinator";
  static final String WORKER = "worker";

  private static final Duration RELEASE_LIMIT = Duration.ofMinutes(3);

  private final Supplier<Address> listen;
  private final ClusterFile file;
  private final Flags flags;
  private volatile @Nullable Address lastBound;

  /**
   * The command-line flags that concern a node of a cluster.
   *
   * @param waitLimit how long to wait for the other nodes
   * @param verbose whether Akka logs
   */
  public record Flags(boolean insecure, Duration waitLimit, boolean verbose) {}

  /**
   * Checks the settings.
   *
   * @param named the addresses that the user gave, for listening and for joining
   * @param listen where to listen, which may be known only once the coordinator can be reached
   */
  public ClusterSettings(
      List<Address> named, Supplier<Address> listen, ClusterFile file, Flags flags) {
    this.listen = listen;
    this.file = file;
    this.flags = flags;
    Optional.ofNullable(file.tls()).ifPresent(Tls::context);
    Stream.concat(named.stream(), file.bindHost().stream().map(host -> new Address(host, 0)))
        .filter(address -> !address.loopback())
        .forEach(address -> requireTls(address.host()));
    if (named.stream().anyMatch(address -> address.host().matches("0\\.0\\.0\\.0|::"))) {
      throw new BadInputException(
          "--listen and --join need the name or address by which the other nodes reach that node. To"
              + " listen on every interface, set bind-host in --cluster-conf.");
    }
  }

  private void requireTls(String host) {
    if (file.tls() == null && !flags.insecure) {
      throw new BadInputException(
          host
              + " is not a loopback address, so the cluster needs mutual TLS. Pass --cluster-conf"
              + " with keys from cluster-conf/make-keys, or --insecure on a network that you trust.");
    }
  }

  @Nullable Tls tls() {
    return file.tls();
  }

  Duration waitLimit() {
    return flags.waitLimit;
  }

  /** Starts a node's actor system. */
  Actors start(int threads, String role) {
    Binding binding = Binding.of(listen.get(), file.bindHost(), InetAddress::getByName);
    Address address = binding.advertised();
    String bound = binding.bound().getHostAddress();
    if (!binding.bound().isLoopbackAddress()) {
      requireTls(bound);
    }
    Address local = new Address(bound, address.port());
    Optional<String> obstacle = whyNotFree(local);
    if (obstacle.isPresent()) {
      throw new BadInputException(
          "Cannot listen on " + local + ": " + obstacle.get() + ". Choose another --listen.");
    }
    lastBound = local;
    Map<String, Object> own = new HashMap<>(file.tls() == null ? Map.of() : file.tls().akka());
    own.put("akka.actor.provider", "cluster");
    own.put("akka.loglevel", flags.verbose ? "INFO" : "OFF");
    own.put("akka.cluster.roles", List.of(role));
    own.put("akka.remote.artery.canonical.hostname", address.akkaHost());
    own.put("akka.remote.artery.canonical.port", address.port());
    own.put("akka.remote.artery.bind.hostname", bound);
    if (role.equals(WORKER)) {
      // These turn off Akka's failure detector. A worker needs to reach only the coordinator, and
      // its Gateway watches that through its heartbeats.
      own.put(ClusterFile.SILENCE, "3650d");
      own.put("akka.cluster.failure-detector.monitored-by-nr-of-members", 1);
    }
    Config settings = ConfigFactory.parseMap(own).withFallback(file.tuning());
    try {
      return new Actors(threads, settings);
    } catch (RuntimeException e) {
      throw new RunFailedException("Cannot start a node at " + address + ": " + e.getMessage(), e);
    }
  }

  /**
   * How long a worker goes without a message from the coordinator before it joins again. The
   * coordinator waits just as long before it removes a silent worker.
   */
  Duration longestSilence() {
    Config tuning = file.tuning().withFallback(AkkaSettings.ours());
    return tuning.getDuration(ClusterFile.SILENCE).plus(tuning.getDuration(ClusterFile.SETTLING));
  }

  /**
   * Waits until the node that was last started has let go of its port. On a busy machine, or behind
   * a broken link, Akka can hold it for a while after the node has been closed. Port 0 stands for
   * any free port, so there is then nothing to wait for.
   */
  void awaitPortRelease(BooleanSupplier stopWanted) {
    Address last = lastBound;
    if (last != null && last.port() != 0) {
      Polling.until(() -> stopWanted.getAsBoolean() || whyNotFree(last).isEmpty(), RELEASE_LIMIT);
    }
  }

  private static Optional<String> whyNotFree(Address address) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(address.host(), address.port()));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(TextFormat.reason(e));
    }
  }

  static Address addressOf(ActorSystem<?> system) {
    akka.actor.Address address = system.address();
    return Address.parse(
        address.getHost().orElseThrow() + ":" + address.getPort().orElseThrow(), "Akka's address");
  }
}
