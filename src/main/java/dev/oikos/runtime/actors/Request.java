package dev.oikos.runtime.actors;

import java.util.function.Consumer;

/** An order for a host, whether that is in this JVM or behind a network. */
public record Request(Order order, Consumer<Reply> replyTo, int tag) implements Host.Command {

  /** The answer, with the tag of its request. */
  public record Reply(int tag, Answer answer) implements Market.Command {}

  public void answer(Answer answer) {
    replyTo.accept(new Reply(tag, answer));
  }
}
