package dev.oikos.actors;

import java.util.function.Consumer;

/**
 * A place where households can live.
 *
 * @param host takes requests for its households, in this JVM or across the network
 * @param memory the most bytes that its heap can grow to
 */
public record Node(String name, int threads, long memory, Consumer<Request> host) {}
