package dev.oikos.runtime.cluster;

import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.Request;

/**
 * Executes whole runs on a worker, on threads of its own. The code that does so lies in a higher
 * layer than the cluster, hence this interface.
 */
public interface RunExecutor {
  /** Takes a request whose order is {@link Order.ForRuns}, and returns at once. */
  void execute(Request request);

  /**
   * Stops all runs after the worker has left the cluster. The coordinator gives them to other
   * workers.
   */
  void abandon();
}
