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
   * Starts the order's runs, and answers with a run that has ended, if any has. If the order has no
   * runs, the answer waits a short while for one to end.
   */
  CompletableFuture<Answer> exchange(Order.RunRemotely order);

  /**
   * Stops all runs after the worker has left the cluster. The coordinator gives them to other
   * workers.
   */
  void abandon();
}
