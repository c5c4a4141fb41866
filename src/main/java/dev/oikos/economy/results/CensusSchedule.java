package dev.oikos.economy.results;

import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Experiment;
import dev.oikos.model.Event;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.List;

/** Decides which periods of a simulation get a census, and how many households each describes. */
public final class CensusSchedule {
  /** The most rows in {@code households.csv}. */
  public static final int MOST_HOUSEHOLDS = 100_000;

  /**
   * After an event is announced, begins or ends, its effects are measured in every one of so many
   * periods.
   */
  public static final int PERIODS_AFTER_EVENT = 40;

  /** The size of the sample for the MPC, times the periods of the run. */
  private static final double MPC_SAMPLE_PERIODS = 1e6;

  /**
   * A sampled household is described with its neighbours, and a sample has about this many of those
   * at most.
   */
  private static final double MOST_SAMPLED_LINKS = 2e6;

  /** About as many staggered periods as the means need. */
  private static final int MEASURES = 250;

  private final List<Event> events;
  private final int gap;
  private final int interval;
  private final int usualSample;
  private final int lastSample;
  private volatile long lastPeriod;

  public CensusSchedule(Settings settings) {
    events = settings.model().events();
    interval = settings.simulation().interval();
    long periods = settings.simulation().periods();
    lastPeriod = periods - 1;
    long apart = periods == Experiment.UNLIMITED ? 0 : Math.min(periods / MEASURES, 1_000_000);
    gap = interval == 1 ? 1 : (int) (Math.max(1, apart / interval) * interval);
    // Balanced draws leave the MPC's sample as its main error, so a short run takes a larger one.
    boolean balanced = settings.simulation().draws() == Settings.Sampling.BALANCED;
    double forPrecision = balanced ? MPC_SAMPLE_PERIODS / (lastPeriod + 1.0) : 0;
    NeighbourSpec neighbours = settings.model().neighbours();
    double degree =
        neighbours == null ? 0 : neighbours.listedForEach(settings.model().households());
    lastSample =
        (int) Portable.clamp(MOST_SAMPLED_LINKS / degree, EulerErrors.SAMPLE_SIZE, MOST_HOUSEHOLDS);
    int most = Math.min(lastSample, 8 * EulerErrors.SAMPLE_SIZE);
    usualSample = (int) Portable.clamp(forPrecision, EulerErrors.SAMPLE_SIZE, most);
  }

  /** About how many households the last period's census describes, if there are as many. */
  public int lastSample() {
    return lastSample;
  }

  /** About how many households the other censuses describe. */
  public int usualSample() {
    return usualSample;
  }

  /** Makes a period the last, in a simulation without a set end. */
  public void endWith(long period) {
    lastPeriod = period;
  }

  /** How many households a period's census describes; 0 if it has none. */
  public int sampleSize(long period) {
    if (last(period)) {
      return lastSample;
    }
    if (regular(period) || staggered(period) || beforeChange(period)) {
      return usualSample;
    }
    return nearEvent(period) ? 1 : 0;
  }

  boolean last(long period) {
    return period == lastPeriod;
  }

  /** Whether it is one of the evenly spaced periods of the main tables. */
  boolean regular(long period) {
    return period % interval == 0 || last(period);
  }

  /**
   * Whether it is one of the unevenly spaced periods from which the summary takes its means.
   * Measures at even intervals could all fall at one point of a cycle. So the periods are cut into
   * gaps, and one period is taken from each gap, at a place that moves on by one from gap to gap
   * and now and then jumps at random. There are none where every period is measured anyway.
   */
  public boolean staggered(long period) {
    long number = period / gap;
    long key = Draws.key(0, Draws.Purpose.STAGGER, 0, number / gap);
    return gap > 1 && period % gap == (number + Draws.below(key, 0, gap)) % gap;
  }

  /** The length of the gaps that each have one staggered period. */
  public int gap() {
    return gap;
  }

  /**
   * Whether it is described age by age, which takes too many rows to be done at every interval of a
   * long run.
   */
  boolean ofAges(long period) {
    return gap == 1 || staggered(period) || last(period);
  }

  /** Whether a change that households foresee comes in the next period. */
  boolean beforeChange(long period) {
    return events.stream().anyMatch(event -> event.comesAsForeseenAfter(period));
  }

  boolean nearEvent(long period) {
    for (Event event : events) {
      if (watched(period - event.announced())
          || watched(period - event.period())
          || watched(period - event.until())) {
        return true;
      }
    }
    return false;
  }

  private static boolean watched(long since) {
    return since >= -1 && since < PERIODS_AFTER_EVENT;
  }
}
