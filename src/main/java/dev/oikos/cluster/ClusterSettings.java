package dev.oikos.cluster;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.oikos.actors.Actors;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.TextFormat;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How one node of a cluster listens and is secured. */
public final class ClusterSettings {
  static final String COORDINATOR = "coordinator";
  static final String WORKER = "worker";

  private final Supplier<Address> listen;
  private final ClusterFile file;
  private final @Nullable Tls tls;
  private final Duration patience;

  /**
   * Checks the settings.
   *
   * @param named the addresses that the user gave, for listening and for joining
   * @param listen where to listen, which may be known only once the coordinator can be reached
   * @param patience how long to wait for the other nodes
   */
  public ClusterSettings(
      List<Address> named,
      Supplier<Address> listen,
      ClusterFile file,
      boolean insecure,
      Duration patience) {
    this.listen = listen;
    this.patience = patience;
    this.file = file;
    tls = file.tls();
    if (tls != null) {
      tls.context();
    }
    List<Address> addresses = new ArrayList<>(named);
    file.bindHost().ifPresent(host -> addresses.add(new Address(host, 0)));
    for (Address address : addresses) {
      if (!address.loopback() && tls == null && !insecure) {
        throw new BadInputException(
            address.host()
                + " is not a loopback address, so the cluster needs mutual TLS. Pass --cluster-conf"
                + " with keys from cluster-conf/make-keys, or --insecure on a network that you trust.");
      }
    }
    if (named.stream().anyMatch(address -> address.host().matches("0\\.0\\.0\\.0|::"))) {
      throw new BadInputException(
          "--listen and --join need the name or address by which the other nodes reach that node. To"
              + " listen on every interface, set bind-host in --cluster-conf.");
    }
  }

  @Nullable Tls tls() {
    return tls;
  }

  Duration patience() {
    return patience;
  }

  /** Starts a node's actor system. */
  Actors start(int threads, String role) {
    Address address = listen.get();
    String bindHost = file.bindHost().orElse(address.host());
    checkFree(new Address(bindHost, address.port()));
    Config own =
        ConfigFactory.parseMap(
            Map.of(
                "akka.actor.provider", "cluster",
                "akka.cluster.roles", List.of(role),
                "akka.remote.artery.canonical.hostname", address.akkaHost(),
                "akka.remote.artery.canonical.port", address.port(),
                "akka.remote.artery.bind.hostname", bindHost));
    Config secured = tls == null ? own : tls.akka().withFallback(own);
    try {
      return new Actors(threads, secured.withFallback(file.tuning()));
    } catch (RuntimeException e) {
      throw new RunFailedException("Cannot start a node at " + address + ": " + e.getMessage(), e);
    }
  }

  private static void checkFree(Address address) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(address.host(), address.port()));
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot listen on "
              + address
              + ": "
              + TextFormat.reason(e)
              + ". Choose another --listen.");
    }
  }

  static Address addressOf(ActorSystem<?> system) {
    akka.actor.Address address = system.address();
    return Address.parse(
        address.getHost().orElseThrow() + ":" + address.getPort().orElseThrow(), "Akka's address");
  }
}
