package dev.oikos.runtime.cluster;

import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Order;
import java.util.concurrent.CompletableFuture;

/**
 * Executes whole runs on a worker, on threads of its own. The code that does so lies in a higher
 * layer than the cluster, hence this interface.
 */
public interface RunExecutor {
  /**
   * Takes in the order's piece of a run, and answers with a piece that is ready to go back, if any
   * is. If the order has no piece, the answer waits a short while for one.
   */
  CompletableFuture<Answer> exchange(Order.RunRemotely order);

  /**
   * Stops all runs after the worker has left the cluster. The coordinator gives them to other
   * workers.
   */
  void abandon();
}
