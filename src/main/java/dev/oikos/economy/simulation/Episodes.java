package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.economy.learning.EulerSettings;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.Restart;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Training economies, each with its own shocks, cut into episodes.
 *
 * <p>The paper starts every episode from the initial state. The tuned profile must cover more: the
 * path from the initial state, what each type reaches in the long run, and the space around both.
 * So its restarts are staggered and scattered, and most of them go on from the current state.
 */
final class Episodes implements EconomySchedule {
  private static final int FRESH_EVERY = 4;
  private static final double ECONOMY_SPREAD = 0.3;

  private static final double FRESH_SPREAD = 0.8;

  private static final double SETBACKS = 0.06;

  private final Model model;
  private final Settings.Training training;
  private final boolean scattered;

  /**
   * Types may take thousands of periods to reach their wealth, so some economies are never reset.
   */
  private final boolean typesDrift;

  /**
   * Whether the learner takes expectations over each household's own shocks. Its answer then does
   * not depend on how often a state comes about, so restarts can make poor households more common
   * than they are, and teach it more about them.
   */
  private final boolean weighsOutcomes;

  private final TrainingCalendar calendar;
  private final boolean awaitsCapitalEvent;
  private final double leastFactor;
  private final double mostFactor;

  Episodes(Model model, Settings.Training training) {
    this.model = model;
    this.training = training;
    scattered = training.task().profile() == Task.Profile.TUNED;
    typesDrift =
        training.evenShare() > 0
            && (model.types().size() > 1 || model.hasChains())
            && IntStream.of(model.learners()).anyMatch(type -> !model.processes(type).isEmpty());
    weighsOutcomes =
        training.hyperparameters() instanceof EulerSettings.Visited euler && euler.outcomes() > 0;
    calendar = new TrainingCalendar(model);
    awaitsCapitalEvent = model.awaitsCapitalEvent();
    DoubleSummaryStatistics struck =
        model.events().stream().filter(Event::once).mapToDouble(Event::value).summaryStatistics();
    leastFactor = Portable.clamp(0.9 * struck.getMin(), 0.01, 1 - ECONOMY_SPREAD);
    mostFactor = Math.max(1.1 * struck.getMax(), 1 + ECONOMY_SPREAD);
  }

  /** Periods since the economy's first episode would have begun, were it of full length. */
  private long age(int economy, long period) {
    return period + (scattered ? (long) economy * length() / training.economies() : 0);
  }

  /** An episode has one period more than transitions. */
  private int length() {
    return training.episodeLength() + 1;
  }

  private boolean starts(int economy, long period) {
    return period == 0 || age(economy, period) % length() == 0;
  }

  private long episodeKey(int economy, long period) {
    return Draws.key(model.seed(), Draws.Purpose.RESTART, economy, age(economy, period) / length());
  }

  @Override
  public long stream(int economy, long period) {
    return Draws.key(model.seed(), Draws.Purpose.TRAINING, economy, period);
  }

  @Override
  public double technology(int economy, long period, double before) {
    long key = technologyKey(economy, period);
    Technology technology = model.economy().technology();
    if (starts(economy, period)) {
      return scattered ? technology.typical(key) : 0;
    }
    return technology.next(before, key);
  }

  @Override
  public EventTime eventTime(int economy, long period) {
    return calendar.isEmpty()
        ? EventTime.NO_EVENTS
        : calendar.time(episodeKey(economy, period), age(economy, period) % length());
  }

  @Override
  public @Nullable Restart restart(int economy, long period) {
    if (!starts(economy, period)) {
      boolean jumps =
          !calendar.isEmpty()
              && calendar.jumps(episodeKey(economy, period), age(economy, period) % length());
      // The calendar goes back to before a change. If that change scales capital, capital must be
      // restored too, or it would be scaled again in every lap and never recover.
      return !jumps ? null : awaitsCapitalEvent ? rescue() : Restart.PAUSE;
    }
    if (!scattered) {
      return Restart.PLAIN;
    }
    long key = episodeKey(economy, period);
    boolean lasting = typesDrift && economy % 2 == 1;
    boolean fresh =
        period == 0 || (!lasting && (economy + age(economy, period) / length()) % FRESH_EVERY == 0);
    Restart.Origin start =
        Draws.below(key, 1, 2) == 0 ? Restart.Origin.INITIAL : Restart.Origin.STEADY_STATE;
    double spread = training.households() == 1 ? 0 : fresh ? FRESH_SPREAD : FRESH_SPREAD / 2;

    return new Restart(
        fresh ? start : Restart.Origin.CURRENT,
        Portable.between(leastFactor, mostFactor, Draws.uniform(key, 2)),
        spread,
        ECONOMY_SPREAD,
        weighsOutcomes || (typesDrift && !fresh) ? SETBACKS : 0);
  }

  /**
   * Restarts an economy whose debts exceed its capital. It produces nothing, so all that a learner
   * could learn there is to run up debt.
   */
  @Override
  public @Nullable Restart rescue() {
    return scattered
        ? new Restart(Restart.Origin.STEADY_STATE, 1, FRESH_SPREAD, ECONOMY_SPREAD, 0)
        : Restart.PLAIN;
  }
}
