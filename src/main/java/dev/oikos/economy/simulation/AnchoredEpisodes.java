package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.Restart;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Training economies that show a learner the prices of the real one. The first is never restarted,
 * and so settles where the real economy does. The others each have a {@link TrainingRole}.
 */
final class AnchoredEpisodes implements EconomySchedule {
  /** The most by which a nudge raises or lowers the log of capital. */
  private static final double NUDGE = 0.25;

  private final Model model;
  private final Technology technology;
  private final int episodeLength;
  private final int economies;
  private final @Nullable EventScript script;

  // The first economy's technology in the latest period that was asked for.
  private long knownPeriod;
  private double knownTechnology;

  /** What a training economy is for. */
  private enum TrainingRole {
    /** The long run without events. */
    SETTLED,
    /** The long run after all events. */
    SETTLED_AFTER,
    /** A copy of the first with more or less capital, which shows how prices come back. */
    NUDGED,
    /** The way from the scenario's initial state. */
    STARTING,
    /** A copy of the first that lives through the events. */
    EVENTS
  }

  AnchoredEpisodes(Model model, Settings.Training training) {
    this.model = model;
    technology = model.economy().technology();
    episodeLength = training.episodeLength();
    economies = training.economies();
    script = model.events().isEmpty() ? null : new EventScript(model.events(), episodeLength);
  }

  private TrainingRole role(int economy) {
    if (economy == 0) {
      return TrainingRole.SETTLED;
    }
    if (script == null) {
      return economy % 4 == 3 ? TrainingRole.STARTING : TrainingRole.NUDGED;
    }
    return economy == 2
        ? TrainingRole.SETTLED_AFTER
        : economy % 8 == 4
            ? TrainingRole.STARTING
            : economy % 8 == 6 ? TrainingRole.NUDGED : TrainingRole.EVENTS;
  }

  /**
   * For each economy, whether it keeps setting out from the scenario's initial state, without
   * events, and should teach only while it is far from the long run. That does not hold where the
   * events come before the economy has settled: their effect is then measured against this very
   * way, so it must be learned as well as theirs.
   */
  List<Boolean> teachesOnlyWhenFar() {
    boolean compared = script != null && script.fromTheStart();
    return IntStream.range(0, economies)
        .mapToObj(economy -> role(economy) == TrainingRole.STARTING && !compared)
        .toList();
  }

  private long length(int economy) {
    return switch (role(economy)) {
      case SETTLED, SETTLED_AFTER -> Long.MAX_VALUE / 2;
      case NUDGED -> Math.max(2, episodeLength / 4);
      case STARTING -> episodeLength;
      case EVENTS -> Objects.requireNonNull(script).length(economy % 4 == 1);
    };
  }

  /** Periods since the economy's first episode would have begun, were it of full length. */
  private long age(int economy, long period) {
    boolean settles =
        role(economy) == TrainingRole.SETTLED || role(economy) == TrainingRole.SETTLED_AFTER;
    return period + (settles ? 0 : economy * length(economy) / economies);
  }

  private long episodeKey(int economy, long period) {
    return Draws.key(
        model.seed(), Draws.Purpose.RESTART, economy, age(economy, period) / length(economy));
  }

  @Override
  public long stream(int economy, long period) {
    return Draws.key(model.seed(), Draws.Purpose.TRAINING, economy, period);
  }

  @Override
  public double technology(int economy, long period, double before) {
    Restart restart = restart(economy, period);
    if (restart == null) {
      return technology.next(before, technologyKey(economy, period));
    }
    return restart.origin() == Restart.Origin.FIRST_ECONOMY ? ofFirstEconomy(period) : 0;
  }

  private synchronized double ofFirstEconomy(long period) {
    if (period < knownPeriod) {
      knownPeriod = 0;
      knownTechnology = 0;
    }
    while (knownPeriod < period) {
      knownTechnology = technology.next(knownTechnology, technologyKey(0, ++knownPeriod));
    }
    return knownTechnology;
  }

  @Override
  public EventTime eventTime(int economy, long period) {
    return switch (role(economy)) {
      case SETTLED_AFTER -> Objects.requireNonNull(script).longAfter();
      case EVENTS ->
          Objects.requireNonNull(script)
              .time(episodeKey(economy, period), (int) (age(economy, period) % length(economy)));
      default -> EventTime.NO_EVENTS;
    };
  }

  @Override
  public @Nullable Restart restart(int economy, long period) {
    if (period == 0) {
      return Restart.PLAIN;
    }
    if (age(economy, period) % length(economy) != 0) {
      return null;
    }
    if (role(economy) == TrainingRole.NUDGED) {
      double size = 2 * Draws.uniform(episodeKey(economy, period), 2) - 1;
      return Restart.fromFirstEconomy(Portable.exp(NUDGE * size));
    }
    boolean settled =
        role(economy) == TrainingRole.EVENTS && !Objects.requireNonNull(script).fromTheStart();
    return settled ? Restart.fromFirstEconomy(1) : Restart.PLAIN;
  }

  /** Restarts an economy whose debts exceed its capital, so that it produces nothing. */
  @Override
  public Restart rescue() {
    return Restart.PLAIN;
  }
}
