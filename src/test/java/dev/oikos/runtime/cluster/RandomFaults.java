package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.testing.Launched;
import dev.oikos.testing.Web;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A cluster between network namespaces, and the faults that a seed does to it. Faults overlap. */
final class RandomFaults {
  static final int HOSTS = 4;
  private static final int METRICS = 9100;

  enum Fault {
    KILL_WORKER,
    LATE_JOIN,
    FREEZE_WORKER,
    FREEZE_COORDINATOR,
    KILL_COORDINATOR,
    CUT_ONE_WAY,
    CUT_BOTH_WAYS
  }

  /** What ends a fault, and when. */
  private record Repair(long dueAt, Runnable action) {}

  private final NetworkNamespaces hosts;
  private final TestCluster cluster;
  private final Random random;
  private final String plugins;
  private final Map<Integer, Launched> workers = new TreeMap<>();
  private final Map<String, Repair> repairs = new TreeMap<>();
  private Launched coordinator;
  private int losses;

  RandomFaults(NetworkNamespaces hosts, TestCluster cluster, Random random, String plugins) {
    this.hosts = hosts;
    this.cluster = cluster;
    this.random = random;
    this.plugins = plugins;
    coordinate("--pace 20");
    join(1);
    join(2);
    coordinator.awaitOutput("Training: |Simulating: ");
  }

  private void coordinate(String pace) {
    losses = losses();
    coordinator =
        cluster.coordinator(
            hosts.enter(0),
            pace
                + " --checkpoint-every 0.5 --insecure --wait 200 --nodes 1 --listen "
                + hosts.address(0)
                + ":25520 "
                + plugins);
  }

  /** Some workers come back on the same port, and some on any. */
  private void join(int host) {
    workers.put(
        host,
        cluster.start(
            hosts.enter(host),
            "node --threads 1 --insecure --wait 200 --serve "
                + METRICS
                + " --join "
                + hosts.address(0)
                + ":25520",
            plugins,
            host == 2 ? "" : "--listen " + hosts.address(host) + ":25520"));
  }

  /** How many times a coordinator has given a worker up. */
  int losses() {
    return coordinator == null ? 0 : losses + coordinator.output().split("Lost worker").length - 1;
  }

  /** Does one fault, and lets some time pass. */
  Fault injectFault() {
    List<Integer> living = List.copyOf(workers.keySet());
    List<Fault> possible = new ArrayList<>(List.of(Fault.values()));
    possible.addAll(
        List.of(Fault.CUT_ONE_WAY, Fault.KILL_WORKER, Fault.LATE_JOIN, Fault.FREEZE_WORKER));
    possible.removeIf(
        fault ->
            fault == Fault.LATE_JOIN && living.size() == HOSTS - 1
                || fault == Fault.KILL_WORKER && living.size() == 1);
    Fault fault = possible.get(random.nextInt(possible.size()));
    int host = living.get(random.nextInt(living.size()));
    int other = random.nextInt(3) > 0 ? 0 : 1 + host % (HOSTS - 1);
    int lasts = 500 + random.nextInt(15_000);
    switch (fault) {
      case KILL_WORKER -> kill(host, workers.remove(host));
      case LATE_JOIN ->
          join(
              IntStream.range(1, HOSTS)
                  .filter(free -> !living.contains(free))
                  .findFirst()
                  .orElseThrow());
      case FREEZE_WORKER -> freeze(host, workers.get(host), lasts);
      case FREEZE_COORDINATOR -> freeze(0, coordinator, lasts);
      case KILL_COORDINATOR -> {
        kill(0, coordinator);
        coordinate("--pace 20");
      }
      default -> {
        boolean outwards = random.nextBoolean();
        if (fault == Fault.CUT_BOTH_WAYS || outwards) {
          cut(host, other, lasts);
        }
        if (fault == Fault.CUT_BOTH_WAYS || !outwards) {
          cut(other, host, lasts);
        }
      }
    }
    long end =
        System.currentTimeMillis() + 200 + random.nextInt(random.nextInt(4) == 0 ? 12_000 : 3000);
    await("time to pass", () -> System.currentTimeMillis() > end);
    return fault;
  }

  private void kill(int host, Launched process) {
    repairs.remove("freeze " + host);
    process.signal("KILL");
    process.expectExit(137);
  }

  private void freeze(int host, Launched process, int millis) {
    process.signal("STOP");
    repairs.put(
        "freeze " + host,
        new Repair(System.currentTimeMillis() + millis, () -> process.signal("CONT")));
  }

  private void cut(int from, int to, int millis) {
    hosts.cut(from, to, true);
    repairs.put(
        "cut " + from + to,
        new Repair(System.currentTimeMillis() + millis, () -> hosts.cut(from, to, false)));
  }

  /** Waits, ending the faults that are due. No process may end unless it is killed. */
  private void await(String what, BooleanSupplier condition) {
    List<Launched> all = Stream.concat(Stream.of(coordinator), workers.values().stream()).toList();
    boolean came =
        Polling.until(
            () -> {
              for (String name : List.copyOf(repairs.keySet())) {
                if (repairs.get(name).dueAt <= System.currentTimeMillis()) {
                  repairs.remove(name).action.run();
                }
              }
              return all.stream().anyMatch(process -> !process.handle().isAlive())
                  || condition.getAsBoolean();
            },
            Duration.ofMinutes(5));
    assertThat(came && all.stream().allMatch(process -> process.handle().isAlive()))
        .as(
            () ->
                "Waiting for "
                    + what
                    + all.stream()
                        .map(process -> "\n-----\n" + process.output())
                        .collect(Collectors.joining()))
        .isTrue();
  }

  /**
   * Lets the faults end, and waits for a period, and until every living worker has households and
   * steps them.
   */
  void awaitAllAtWork(int period) {
    await("the faults to end", repairs::isEmpty);
    await("period " + period, () -> cluster.periods() >= period);
    for (int host : workers.keySet()) {
      double before = metric(host, "oikos_network_received_bytes_total");
      await(
          "worker " + host + " to be at work",
          () -> {
            Launched.sleep(300);
            return metric(host, "oikos_node_households") > 0
                && metric(host, "oikos_network_received_bytes_total") != before;
          });
    }
    long before = cluster.written();
    await("the run to move", () -> cluster.written() > before);
  }

  private double metric(int host, String name) {
    String scrape =
        "curl -s --noproxy 127.0.0.1 -m 20 http://127.0.0.1:" + METRICS + "/metrics || true";
    List<String> command = new ArrayList<>(Launched.words(hosts.enter(host), "sh -c"));
    command.add(scrape);
    return Web.sample(Launched.of(command).succeed(), name);
  }

  /** Goes on at full speed, and returns the coordinator once it has ended. */
  Launched finish() {
    kill(0, coordinator);
    coordinate("");
    coordinator.expectExit(0);
    return coordinator;
  }
}
