package dev.oikos.runtime.cluster;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.oikos.testing.Launched;
import java.util.ArrayList;
import java.util.List;

/**
 * Network namespaces on one bridge, which lives in a namespace of its own and reaches nothing else.
 */
final class NetworkNamespaces implements AutoCloseable {
  private final String hub = "oikos" + ProcessHandle.current().pid();
  private final List<String> namespaces = new ArrayList<>();

  NetworkNamespaces(int count) {
    requireRoot();
    Launched.require("ip");
    add(hub);
    ip("-n " + hub + " link add bridge0 up type bridge");
    for (int host = 0; host < count; host++) {
      String own = hub + "-" + host;
      add(own);
      ip("-n " + hub + " link add port" + host + " up type veth peer name eth0 netns " + own);
      ip("-n " + own + " address add " + address(host) + "/24 dev eth0");
      ip("-n " + own + " link set eth0 up");
      ip("-n " + own + " link set lo up");
      connect(host, true);
    }
  }

  static void requireRoot() {
    assumeTrue(System.getProperty("user.name").equals("root"), "this case needs root on Linux");
  }

  private void add(String namespace) {
    ip("netns add " + namespace);
    namespaces.add(namespace);
  }

  private static void ip(String arguments) {
    Launched.of(List.of("ip"), arguments).succeed();
  }

  /** A host's address, in the range that is reserved for documentation. */
  String address(int host) {
    return "192.0.2." + (host + 1);
  }

  /** The prefix that runs a command on a host. */
  String enter(int host) {
    return "ip netns exec " + hub + "-" + host;
  }

  /** Off the bridge, a host's packets vanish without any error. */
  void connect(int host, boolean connected) {
    ip("-n " + hub + " link set port" + host + (connected ? " master bridge0" : " nomaster"));
  }

  /** Makes one host's packets to another vanish, by sending them to nobody's hardware address. */
  void cut(int from, int to, boolean cut) {
    ip(
        "-n "
            + hub
            + "-"
            + from
            + " neighbour "
            + (cut ? "replace " : "delete ")
            + address(to)
            + " dev eth0"
            + (cut ? " lladdr 02:00:00:00:00:01 nud permanent" : ""));
  }

  @Override
  public void close() {
    namespaces.forEach(namespace -> ip("netns delete " + namespace));
  }
}
