package dev.oikos.economy.observers;

import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import java.util.stream.IntStream;

/**
 * Sorts households by their age when the first event becomes known. Among the groups whose welfare
 * is added up, the decades follow the {@link Fifths}.
 *
 * @param firstAge that of the youngest decade, which is a multiple of ten
 * @param count 0 if households do not age
 */
public record Decades(int firstAge, int count) {
  public static final int LENGTH = 10;

  public static Decades of(Model model) {
    int first = model.lives().stream().mapToInt(Life::firstAge).min().orElse(0) / LENGTH;
    int end = model.lives().stream().mapToInt(life -> life.lastAge() / LENGTH + 1).max().orElse(0);
    return new Decades(first * LENGTH, end - first);
  }

  /** The first age of the decade that an age is in. */
  public static int holding(int age) {
    return age / LENGTH * LENGTH;
  }

  /** The first age of each. */
  public IntStream firstAges() {
    return IntStream.range(0, count).map(decade -> firstAge + decade * LENGTH);
  }

  /** The group of the decade that an age is in. */
  public int group(int age) {
    return Fifths.COUNT + (age - firstAge) / LENGTH;
  }

  /**
   * The last group, which follows the decades. It has the utility of a life that is spent at each
   * age as this period's households spend it.
   */
  public int newborn() {
    return Fifths.COUNT + count;
  }
}
