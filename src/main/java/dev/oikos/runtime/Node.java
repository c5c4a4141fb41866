package dev.oikos.runtime;

import akka.actor.typed.ActorRef;

/**
 * A place where households can live.
 *
 * @param memory the most bytes that its heap can grow to
 */
record Node(String name, int threads, long memory, ActorRef<Request> host) {}
