package dev.oikos.runtime.actors;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.Props;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Where actors do arithmetic, call plug-ins and write a run's rows. Akka cannot stop an actor in
 * the middle of a message, so this keeps track of the threads at such work, to interrupt a plug-in
 * that never returns.
 */
public final class Compute implements Extension {
  /** As many threads as {@code --threads} says. The default dispatcher only passes messages on. */
  public static final Props DISPATCHER = DispatcherSelector.fromConfig("oikos.compute-dispatcher");

  private static final ExtensionId<Compute> ID =
      new ExtensionId<>() {
        @Override
        public Compute createExtension(ActorSystem<?> system) {
          return new Compute();
        }
      };

  private final Set<Thread> busy = new HashSet<>();

  private Compute() {}

  static Compute of(ActorSystem<?> system) {
    return ID.apply(system);
  }

  /**
   * Does some work that {@link #interruptAll} may interrupt. Its failures are not left to
   * supervision, because Akka ends the whole system at an error such as a lack of memory.
   */
  <T> T attempt(Supplier<T> work, Function<Throwable, T> onFailure) {
    synchronized (this) {
      busy.add(Thread.currentThread());
    }
    try {
      return work.get();
    } catch (Exception | Error e) {
      return onFailure.apply(e);
    } finally {
      synchronized (this) {
        busy.remove(Thread.currentThread());
        // The interrupt was meant for this work, and not for the thread's next.
        Thread.interrupted();
      }
    }
  }

  /** Interrupts the work under way, and returns whether there was any. */
  synchronized boolean interruptAll() {
    busy.forEach(Thread::interrupt);
    return !busy.isEmpty();
  }
}
