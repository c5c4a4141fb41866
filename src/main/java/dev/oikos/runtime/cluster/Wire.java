package dev.oikos.runtime.cluster;

import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Host;
import dev.oikos.runtime.actors.Order;
import dev.oikos.util.io.Codec;
import java.util.List;

/**
 * Every message that crosses the network. Actors are named by their paths. {@link Hello} and {@link
 * Refusal} must never change, so that nodes of two builds can tell that they differ.
 */
sealed interface Wire
    extends CoordinatorMembership.Command, WorkerMembership.Command, Gateway.Command, Host.Command {
  Codec<Order> ORDERS = new Codec<>(Order.class);
  Codec<Answer> ANSWERS = new Codec<>(Answer.class);

  /** A worker asks to be admitted. It repeats this until it is answered. */
  record Hello(
      String build, List<String> plugins, String gateway, long uid, int threads, long memory)
      implements Wire {}

  /** Marks what the coordinator says of a worker's membership. */
  interface Verdict {}

  record Welcome(String channel) implements Wire, Verdict {}

  record Refusal(String reason) implements Wire, Verdict {}

  /** The coordinator has ended. */
  record Dismissal() implements Wire, Verdict {}

  /** A worker confirms its dismissal. */
  record Goodbye(long uid) implements Wire {}

  /**
   * One piece of an order or an answer.
   *
   * @param number counts the frames that this end of a {@link Link} has sent before
   * @param received how many of the other end's frames it has had
   * @param tag tells which order an answer is for
   */
  record Frame(long number, long received, int tag, boolean last, byte[] bytes) implements Wire {}

  /**
   * One end of a link is alive. It says how many frames it has sent and had, and how often it has
   * resent any.
   */
  record Heartbeat(long sent, long received, long resends) implements Wire {}

  /** Answers a heartbeat, whose {@code resends} it repeats, if frames before that were lost. */
  record Missing(long received, long resends) implements Wire {}
}
