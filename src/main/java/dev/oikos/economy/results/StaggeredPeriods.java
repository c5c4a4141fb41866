package dev.oikos.economy.results;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Experiment;
import dev.oikos.util.numeric.Draws;

/**
 * Picks the unevenly spaced periods whose measures make the summary's means. Measures at even
 * intervals could all fall at one point of a cycle. So the periods are cut into gaps, and one
 * period is taken from each gap, at a place that moves on by one from gap to gap and now and then
 * jumps at random.
 */
public record StaggeredPeriods(int gap) {
  /** About as many as the means need. */
  private static final int MEASURES = 250;

  public static StaggeredPeriods of(Settings.Simulation simulation) {
    int interval = simulation.interval();
    long periods = simulation.periods() == Experiment.UNLIMITED ? 0 : simulation.periods();
    long intervals = Math.max(1, Math.min(periods / MEASURES, 1_000_000) / interval);
    return new StaggeredPeriods(interval == 1 ? 1 : (int) (intervals * interval));
  }

  /** Whether a period is one of them. There are none where every period is measured anyway. */
  public boolean takes(long period) {
    long number = period / gap;
    long key = Draws.key(0, Draws.Purpose.STAGGER, 0, number / gap);
    return gap > 1 && period % gap == (number + Draws.below(key, 0, gap)) % gap;
  }
}
