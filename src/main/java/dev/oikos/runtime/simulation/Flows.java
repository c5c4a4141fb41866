package dev.oikos.runtime.simulation;

import dev.oikos.model.Shock;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Allotment;
import dev.oikos.util.numeric.ControlledRounding;
import dev.oikos.util.numeric.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A balanced draw of one shock: how many of all its agents move from each value to each next.
 *
 * <p>The agents that have one value now stand in a line, along which their next values are dealt.
 * Some consecutive agents need only know how many stand ahead of them to tell how many of them get
 * each value, and they draw lots for which. At the head of each line stand agents whose groups are
 * so small that one's luck would tell on the next one's. These are shuffled among each other
 * instead.
 *
 * @param values the shock's, in rising order
 * @param lines one for each value now, or a single one for agents that start out
 * @param shuffled how many places at the head of each line are shuffled
 */
public record Flows(double[] values, List<Allotment> lines, int[] shuffled, long key) {
  /** Room for each thread to sort agents by their lines. */
  private static final ThreadLocal<int[]> ROWS = ThreadLocal.withInitial(() -> new int[0]);

  /**
   * Where some consecutive agents stand.
   *
   * @param shuffled whether they are among those at the head of the lines
   * @param ahead in each line, how many of those at the head, or of the others, stand before them
   */
  public record PlaceInLine(int firstAgent, boolean shuffled, int[] ahead) {}

  /**
   * Draws the flows.
   *
   * @param others how many agents stand in each line after the shuffled ones
   */
  public static Flows of(TransitionMatrix transition, int[] shuffled, int[] others, long key) {
    int[] lengths = new int[others.length];
    Arrays.setAll(lengths, line -> shuffled[line] + others[line]);
    int[][] counts = ControlledRounding.round(lengths, transition.chances(), Draws.bits(~key, 0));
    List<Allotment> lines = new ArrayList<>(counts.length);
    for (int line = 0; line < counts.length; line++) {
      lines.add(Allotment.of(counts[line], Draws.bits(~key, 2L * line + 1)));
    }
    return new Flows(transition.values(), lines, shuffled, key);
  }

  /** How many of the first so many agents have each value of a shock. */
  static int[] count(Shock shock, double[] column, int count) {
    double[] values = shock.values();
    int[] counts = new int[values.length];
    if (values.length > 2 && shock.isCounted()) {
      for (int row = 0; row < count; row++) {
        counts[(int) (column[row] - values[0])]++;
      }
      return counts;
    }
    int higher = count;
    for (int value = 0; value < values.length; value++) {
      counts[value] = higher;
      higher =
          value + 1 == values.length
              ? 0
              : countAbove(column, count, (values[value] + values[value + 1]) / 2);
      counts[value] -= higher;
    }
    return counts;
  }

  private static int countAbove(double[] column, int count, double edge) {
    int above = 0;
    for (int row = 0; row < count; row++) {
      above += TransitionMatrix.above(column[row], edge);
    }
    return above;
  }

  /** Replaces the values of some consecutive agents with their next ones. */
  public void draw(double[] column, int from, int count, PlaceInLine place) {
    if (ROWS.get().length < lines.size() * count) {
      ROWS.set(new int[lines.size() * count]);
    }
    int[] rows = ROWS.get();
    int[] ends =
        lines.size() == 2 ? sortInTwo(column, from, count, rows) : sort(column, from, count, rows);
    for (int line = 0; line < ends.length; line++) {
      drawLine(column, rows, line * count, ends[line], line, lines.size() > 1 ? line : -1, place);
    }
  }

  /**
   * Draws a value for each of some consecutive agents, whose lines are not their present values.
   */
  public double[] draw(int[] lineOfEach, PlaceInLine place) {
    int[] starts = new int[lines.size() + 1];
    for (int line : lineOfEach) {
      starts[line + 1]++;
    }
    for (int line = 0; line < lines.size(); line++) {
      starts[line + 1] += starts[line];
    }
    int[] ends = starts.clone();
    int[] rows = new int[lineOfEach.length];
    for (int row = 0; row < rows.length; row++) {
      rows[ends[lineOfEach[row]]++] = row;
    }
    double[] drawn = new double[rows.length];
    for (int line = 0; line < lines.size(); line++) {
      drawLine(drawn, rows, starts[line], ends[line], line, -1, place);
    }
    return drawn;
  }

  private void drawLine(
      double[] column, int[] rows, int start, int end, int line, int held, PlaceInLine place) {
    if (start == end) {
      return;
    }
    if (place.shuffled) {
      drawSingly(column, rows, start, end, line, place.ahead[line]);
    } else {
      int[] quotas = lines.get(line).among(shuffled[line] + place.ahead[line], end - start);
      drawLots(column, rows, start, end, quotas, held, Draws.bits(key, place.firstAgent));
    }
  }

  /** Lists each line's rows, from {@code line * count} on, and returns where each list ends. */
  private int[] sort(double[] column, int from, int count, int[] rows) {
    int[] ends = new int[lines.size()];
    Arrays.setAll(ends, line -> line * count);
    for (int row = from; row < from + count; row++) {
      rows[ends[ends.length == 1 ? 0 : TransitionMatrix.nearest(values, column[row])]++] = row;
    }
    return ends;
  }

  /**
   * Sorts the rows into two lines. Each row is written to both lists, and only one of them grows.
   */
  private int[] sortInTwo(double[] column, int from, int count, int[] rows) {
    double edge = (values[0] + values[1]) / 2;
    int high = 0;
    for (int i = 0; i < count; i++) {
      rows[i - high] = from + i;
      rows[count + high] = from + i;
      high += TransitionMatrix.above(column[from + i], edge);
    }
    return new int[] {count - high, count + high};
  }

  private void drawSingly(double[] column, int[] rows, int start, int end, int line, int ahead) {
    long order = Draws.bits(~key, 2L * line + 2);
    for (int i = start; i < end; i++) {
      int place = Draws.shuffled(order, ahead + i - start, shuffled[line]);
      column[rows[i]] = values[lines.get(line).at(place)];
    }
  }

  /**
   * Picks the rows for each value at random. The commonest value takes those that are left, so most
   * agents need no random number.
   *
   * @param held the position of the value that the rows have now, or −1 if they have none
   */
  private void drawLots(
      double[] column, int[] rows, int start, int end, int[] quotas, int held, long lots) {
    int commonest = 0;
    for (int next = 1; next < quotas.length; next++) {
      commonest = quotas[next] > quotas[commonest] ? next : commonest;
    }
    int first = start;
    for (int next = 0; next < quotas.length; next++) {
      for (int left = next == commonest ? 0 : quotas[next]; left > 0; left--) {
        int picked = first + Draws.below(lots, first, end - first);
        column[rows[picked]] = values[next];
        rows[picked] = rows[first++];
      }
    }
    for (int i = first; commonest != held && i < end; i++) {
      column[rows[i]] = values[commonest];
    }
  }
}
