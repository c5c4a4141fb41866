package dev.oikos.runtime.cluster;

import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.BadInputException;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.Shape;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.util.io.TextFormat;
import java.util.Locale;
import java.util.Optional;

/** How much memory a run needs, so that one that cannot fit is refused before it starts. */
public final class MemoryEstimate {
  /**
   * The bytes that any run needs for the JVM, the actors and the short-lived objects of a period.
   */
  private static final long BASE_BYTES = 100_000_000;

  /**
   * The share of the heap that a run can fill, since its long-lived arrays must fit in the old
   * generation.
   */
  private static final double USABLE = 0.65;

  private MemoryEstimate() {}

  /**
   * Checks a scenario against this JVM's heap.
   *
   * @param withHouseholds whether the households live here too, and not on workers
   */
  public static void check(Settings settings, boolean withHouseholds) {
    long heap = Runtime.getRuntime().maxMemory();
    refuse(
        "The training settings (households, economies, hidden, buffer-size or rollout)",
        training(settings, withHouseholds),
        heap);
    if (withHouseholds) {
      String size = TextFormat.count(settings.model().households());
      refuse(
          "The " + size + " households of population.size",
          EconomyPlan.simulation(settings).plan().bytes(),
          heap);
    }
  }

  private static long training(Settings settings, boolean withHouseholds) {
    Settings.Training training = settings.training();
    if (training == null) {
      return 0;
    }
    Task task = training.task();
    long row = 4L * training.layout().width();
    long weights = Shape.of(task.inputs().size(), task.hidden(), Activation.TANH, 1).weightCount();
    // A checkpoint holds two more copies of what the learner keeps.
    long learner = 3 * (training.hyperparameters().keeps(task) * row + 60 * weights);
    return learner + (withHouseholds ? EconomyPlan.training(settings, training).plan().bytes() : 0);
  }

  /** The most bytes that a run in this JVM holds at once. */
  public static long peak(Settings settings) {
    return Math.max(training(settings, true), EconomyPlan.simulation(settings).plan().bytes());
  }

  public static boolean fits(long bytes, long heap) {
    return shortfall(bytes, heap).isEmpty();
  }

  /**
   * How many runs of the given size fit in one heap together. The answer is at least one, and at
   * most {@code wanted}.
   */
  public static int howManyFit(long bytes, int wanted, long heap) {
    int count = Math.max(1, wanted);
    while (count > 1 && shortfall(count * bytes, heap).isPresent()) {
      count--;
    }
    return count;
  }

  /** The most bytes of households and learners that fit in a heap. */
  static double capacity(long heap) {
    return (heap - base(heap)) * USABLE;
  }

  private static long base(long heap) {
    return Math.min(BASE_BYTES, heap / 2);
  }

  private static void refuse(String subject, long bytes, long heap) {
    Optional<String> shortfall = shortfall(bytes, heap);
    if (shortfall.isPresent()) {
      throw new BadInputException(subject + " " + shortfall.get());
    }
  }

  /**
   * If the heap is too small, returns the part of an error message that follows its subject: "need
   * about ...".
   */
  static Optional<String> shortfall(long bytes, long heap) {
    double needed = bytes / USABLE + base(heap);
    if (needed <= heap) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "need about %s of memory, and the JVM may use %s. Lower the number, spread the run over"
                + " more workers, or %s.",
            TextFormat.bytes(needed),
            TextFormat.bytes((double) heap),
            Failures.howToGetMemory((long) Math.ceil(needed / 1e9))));
  }
}
