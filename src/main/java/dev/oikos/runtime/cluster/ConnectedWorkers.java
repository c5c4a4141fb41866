package dev.oikos.runtime.cluster;

import dev.oikos.runtime.actors.Node;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/**
 * The workers as the {@link CoordinatorMembership} last saw them, and their traffic, for any thread
 * to read.
 */
final class ConnectedWorkers {
  private final LongAdder bytes = new LongAdder();
  private volatile List<Node> workers = List.of();

  List<Node> workers() {
    return workers;
  }

  void set(Collection<Node> now) {
    workers = List.copyOf(now);
  }

  void count(long more) {
    bytes.add(more);
  }

  /** The bytes of orders and answers, in both directions. */
  long bytes() {
    return bytes.sum();
  }
}
