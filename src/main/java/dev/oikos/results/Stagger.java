package dev.oikos.results;

import dev.oikos.numeric.Draws;
import dev.oikos.simulation.Settings;

/**
 * The uneven periods whose measures make the summary's means. Measures at even intervals could all
 * fall at one point of a cycle. These are one in each gap, and take each place within it in turn,
 * from one that changes by chance.
 */
public record Stagger(int gap) {
  /** About as many as the means need. */
  private static final int MEASURES = 250;

  public static Stagger of(Settings.Simulation simulation) {
    int interval = simulation.interval();
    long periods = simulation.periods() == Settings.Simulation.UNLIMITED ? 0 : simulation.periods();
    long intervals = Math.max(1, Math.min(periods / MEASURES, 1_000_000) / interval);
    return new Stagger(interval == 1 ? 1 : (int) (intervals * interval));
  }

  /** None is needed where every period is measured. */
  boolean takes(long period) {
    long number = period / gap;
    long key = Draws.key(0, Draws.Purpose.STAGGER, 0, number / gap);
    return gap > 1 && period % gap == (number + Draws.below(key, 0, gap)) % gap;
  }
}
