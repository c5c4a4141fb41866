package dev.oikos.runtime.actors;

import akka.actor.typed.ActorRef;

/**
 * An order for a host, whether that is in this JVM or behind a network.
 *
 * @param tag comes back with the answer, so that the sender can tell its requests apart
 */
public record Request(Order order, ActorRef<Reply> replyTo, int tag) implements Host.Command {
  /** The answer, with the tag of its request. */
  public record Reply(int tag, Answer answer) implements Market.Command, Host.Command {}

  public void answer(Answer answer) {
    replyTo.tell(new Reply(tag, answer));
  }
}
