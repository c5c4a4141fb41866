package dev.oikos.runtime.actors;

/** A worker has left the cluster with some of the agents. The run goes back to a checkpoint. */
public final class NodeLost extends RuntimeException {
  private static final long serialVersionUID = 1;

  NodeLost(Node node) {
    super(node.name());
  }
}
