package dev.oikos.cluster;

import dev.oikos.actors.Answer;
import dev.oikos.actors.Order;
import java.util.concurrent.CompletableFuture;

/** What does whole runs on a worker, on threads of its own. */
public interface WholeRuns {
  /**
   * Takes on more runs, and hands back one that has ended, if any has. An order without runs is a
   * question, whose answer waits a little for one to end.
   */
  CompletableFuture<Answer> exchange(Order.RunRemotely order);

  /** Gives up its runs, which the coordinator has given to others by now. */
  void abandon();
}
