package dev.oikos.runtime;

import akka.actor.typed.ActorRef;

/** An order for a host, whether that is in this JVM or behind a {@link Channel}. */
record Request(Order order, ActorRef<Reply> replyTo, int tag)
    implements Host.Command, Channel.Command {

  /** The answer, with the tag of its request. */
  record Reply(int tag, Answer answer) implements Market.Command, Gateway.Command {}

  void answer(Answer answer) {
    replyTo.tell(new Reply(tag, answer));
  }
}
