package dev.oikos.runtime.actors;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The threads on which a system's actors may be calling a plug-in. Akka cannot stop an actor in the
 * middle of a message, so a plug-in that never returns has to be interrupted.
 */
final class BusyThreads implements Extension {
  private static final ExtensionId<BusyThreads> ID =
      new ExtensionId<>() {
        @Override
        public BusyThreads createExtension(ActorSystem<?> system) {
          return new BusyThreads();
        }
      };

  private final Set<Thread> threads = new HashSet<>();

  private BusyThreads() {}

  static BusyThreads of(ActorSystem<?> system) {
    return ID.apply(system);
  }

  /** Does some work that {@link #interruptAll} may interrupt. */
  <T> T during(Supplier<T> work) {
    synchronized (this) {
      threads.add(Thread.currentThread());
    }
    try {
      return work.get();
    } finally {
      synchronized (this) {
        threads.remove(Thread.currentThread());
        // The interrupt was meant for this work, and not for the thread's next.
        Thread.interrupted();
      }
    }
  }

  /** Interrupts the work under way, and returns whether there was any. */
  synchronized boolean interruptAll() {
    threads.forEach(Thread::interrupt);
    return !threads.isEmpty();
  }
}
