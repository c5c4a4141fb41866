package dev.oikos.cluster;

import dev.oikos.actors.Answer;
import dev.oikos.actors.Order;

/** What does whole runs on a worker, on threads of its own. */
public interface WholeRuns {
  /** Takes on more runs, and at once hands back one that has ended, if any has. */
  Answer exchange(Order.RunWhole order);

  /** Gives up its runs, which the coordinator has given to others by now. */
  void abandon();
}
