package dev.oikos.output.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** Registers meters under {@code oikos.} with common tags, and can take them away again. */
final class Meters {
  private final MeterRegistry registry;
  private final Tags common;
  private final List<Meter> registered = new CopyOnWriteArrayList<>();

  Meters(MeterRegistry registry, String... common) {
    this.registry = registry;
    this.common = Tags.of(common);
  }

  void gauge(String name, String help, DoubleSupplier value, String... tags) {
    registered.add(
        Gauge.builder(claimName(name, tags), value, DoubleSupplier::getAsDouble)
            .description(help)
            .tags(common.and(tags))
            .strongReference(true)
            .register(registry));
  }

  /**
   * Registers a counter whose value is read from a source. Micrometer holds the source weakly, so
   * the caller must keep a reference to it.
   */
  <T> void total(String name, String help, T source, ToDoubleFunction<T> value) {
    registered.add(
        FunctionCounter.builder(claimName(name), source, value)
            .description(help)
            .tags(common)
            .register(registry));
  }

  Counter counter(String name, String help) {
    Counter counter =
        Counter.builder(claimName(name)).description(help).tags(common).register(registry);
    registered.add(counter);
    return counter;
  }

  Timer timer(String name, String help, String... tags) {
    Timer timer =
        Timer.builder(claimName(name, tags))
            .description(help)
            .tags(common.and(tags))
            .register(registry);
    registered.add(timer);
    return timer;
  }

  /**
   * Removes any meter with this name and these tags, and returns the full name. Micrometer would
   * otherwise keep the old meter, which reads an earlier run.
   */
  private String claimName(String name, String... tags) {
    String full = "oikos." + name;
    registry.find(full).tags(common.and(tags)).meters().forEach(registry::remove);
    return full;
  }

  void remove() {
    registered.forEach(registry::remove);
  }
}
