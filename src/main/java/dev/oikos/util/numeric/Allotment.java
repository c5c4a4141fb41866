package dev.oikos.util.numeric;

/**
 * Deals given numbers of some outcomes along a line of places. Every place has the same chances,
 * and any stretch of the line gets nearly its share of each outcome. The first outcome falls on
 * evenly spaced places from a random start, the second likewise on those that are left, and so on.
 *
 * @param totals how many places get each outcome
 * @param starts the random start of each outcome
 */
public record Allotment(int places, int[] totals, int[] starts) {
  public static Allotment of(int[] totals, long key) {
    int[] starts = new int[totals.length];
    int left = 0;
    for (int outcome = totals.length - 1; outcome >= 0; outcome--) {
      left += totals[outcome];
      starts[outcome] = totals[outcome] == 0 ? 0 : Math.floorMod(Draws.bits(key, outcome), left);
    }
    return new Allotment(left, totals, starts);
  }

  /** How many of some consecutive places get each outcome. */
  public int[] among(int first, int count) {
    int[] counts = new int[totals.length];
    int left = places;
    int from = first;
    int to = first + count;
    for (int outcome = 0; from < to; outcome++) {
      if (totals[outcome] > 0) {
        int before = dealt(outcome, from, left);
        int upTo = dealt(outcome, to, left);
        counts[outcome] = upTo - before;
        from -= before;
        to -= upTo;
        left -= totals[outcome];
      }
    }
    return counts;
  }

  /** The outcome of one place. */
  public int at(int place) {
    int left = places;
    int rank = place;
    for (int outcome = 0; ; outcome++) {
      if (totals[outcome] > 0) {
        int before = dealt(outcome, rank, left);
        if (dealt(outcome, rank + 1, left) > before) {
          return outcome;
        }
        rank -= before;
        left -= totals[outcome];
      }
    }
  }

  /** How many of the first so many places that are left get an outcome. */
  private int dealt(int outcome, int count, int left) {
    return (int) ((starts[outcome] + (long) count * totals[outcome]) / left);
  }
}
