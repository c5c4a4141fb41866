package dev.oikos.testing;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;

/**
 * Gives each try of a property the pom's time-out, since JUnit's does not reach jqwik. It is
 * registered in {@code META-INF/services}.
 */
public final class PropertyTimeout implements AroundTryHook {
  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor attempt, List<Object> parameters) {
    Long minutes = Long.getLong("timeout.minutes");
    return minutes == null
        ? attempt.execute(parameters)
        : assertTimeoutPreemptively(Duration.ofMinutes(minutes), () -> attempt.execute(parameters));
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  /** It runs inside jqwik's own hooks, which keep their state in the calling thread. */
  @Override
  public int aroundTryProximity() {
    return Integer.MAX_VALUE;
  }
}
