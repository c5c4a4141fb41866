package dev.oikos.runtime.actors;

import java.util.function.Consumer;

/**
 * A JVM that can hold households: the coordinator or a worker.
 *
 * @param memory the most bytes that its heap can grow to
 * @param host takes requests for its households, in this JVM or across the network
 */
public record Node(String name, int threads, long memory, Consumer<Request> host) {}
