package dev.oikos.runtime.actors;

/** A worker has left the cluster with some of the households. The run goes back to a checkpoint. */
public final class NodeLost extends RuntimeException {
  private static final long serialVersionUID = 1;

  private NodeLost(String node) {
    super(node);
  }

  /** Returns the answer as the expected type, or throws the failure or loss that it reports. */
  public static <T extends Answer> T expect(Answer answer, Class<T> expected) {
    if (answer instanceof Answer.Lost lost) {
      throw new NodeLost(lost.node());
    }
    if (answer instanceof Answer.Failed failed) {
      throw failed.asException("");
    }
    return expected.cast(answer);
  }
}
