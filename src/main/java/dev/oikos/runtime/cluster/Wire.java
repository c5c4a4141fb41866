package dev.oikos.runtime.cluster;

import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Order;
import dev.oikos.util.io.Codec;
import java.util.List;

/**
 * Every message that crosses the network. Actors are named by their paths. {@link Hello} and {@link
 * Refusal} must never change, so that nodes of any two versions can tell that they differ.
 */
sealed interface Wire extends CoordinatorMembership.Command, Channel.Command, Gateway.Command {
  Codec<Order> ORDERS = new Codec<>(Order.class);
  Codec<Answer> ANSWERS = new Codec<>(Answer.class);

  /** A worker asks to be admitted. It repeats this until it is answered. */
  record Hello(
      String build, List<String> plugins, String gateway, long uid, int threads, long memory)
      implements Wire {}

  record Welcome(String channel) implements Wire {}

  record Refusal(String reason) implements Wire {}

  /** The coordinator is alive, and the worker is still a member. */
  record Heartbeat() implements Wire {}

  /** The coordinator has ended. */
  record Dismissal() implements Wire {}

  /** A worker confirms its dismissal. */
  record Goodbye(long uid) implements Wire {}

  /** One piece of the order with this number, or of its answer. */
  record Frame(int number, int index, int count, byte[] bytes) implements Wire {}

  /** The coordinator has had no answer to an order. */
  record Reminder(int number) implements Wire {}

  /** The worker has not had all of an order. */
  record Missing(int number) implements Wire {}
}
