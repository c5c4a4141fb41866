package dev.oikos.runtime.actors;

import akka.actor.typed.ActorRef;

/**
 * A JVM that can hold agents: the coordinator or a worker.
 *
 * @param memory the most bytes that its heap can grow to
 * @param host takes requests for its agents. It stops when the node is lost, so whoever waits for
 *     an answer watches it.
 */
public record Node(String name, int threads, long memory, ActorRef<Request> host) {}
