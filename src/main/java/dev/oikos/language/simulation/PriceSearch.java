package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the prices that clear some markets in one period. It takes Newton's steps from the
 * last period's prices and slopes, and keeps the slopes up to date as Broyden (1965) does. Where
 * that fails, each price in turn gets a {@link RangeSearch}.
 *
 * <p>Each step returns what the markets return, so that a round trip can come between two steps.
 *
 * @param <R> what the markets make of a question, or of the search's end
 */
final class PriceSearch<R> {
  /** A gap that is this share of its market's scale is none. */
  static final double NEGLIGIBLE = 1e-10;

  /** A last step need not be tried if it is expected to leave a gap below this share. */
  static final double SMALL = 1e-6;

  /** With a gap above this share, the slopes may have changed, and are measured again. */
  private static final double FAR = 3e-4;

  /** Above this share, a gap counts as a jump only once further steps have failed to close it. */
  static final double SLIGHT = 1e-4;

  /** So many agents' jumps may explain a gap. */
  private static final double FEW_AGENTS = 5;

  /** Beyond so many agents' jumps, a gap is closed as if it were smooth. */
  private static final double MANY_AGENTS = 200;

  private static final double[] MISSES = {0, -0.4, 0.4, -1, 1};
  private static final int MOST_FAILURES = 4;
  private static final int MOST_SWEEPS = 12;

  private final Markets<R> markets;
  private final double[] low;
  private final double[] high;
  private final boolean jumps;
  private final int count;

  /** For each gap, its slope by each price; NaN if they are not known. */
  private double[] slopes = new double[0];

  private @Nullable Attempt best;

  /**
   * The smallest gaps of all sweeps. Among jumps, those of several prices can go round in a circle.
   */
  private @Nullable Attempt nearest;

  /** The prices that cannot clear their markets, as far as a search of their ranges has shown. */
  private final BitSet stuck = new BitSet();

  private int failures;
  private int sweeps;

  /** The share of Newton's step that is taken. */
  private double reach = 1;

  /** What the search works on. */
  interface Markets<R> {
    /** Tries several sets of prices at once. */
    R tryAll(List<double[]> prices, Function<List<Attempt>, R> then);

    R end(Found found);
  }

  /**
   * The end of a search.
   *
   * @param gaps those at the last prices that were tried
   * @param uncleared a market whose gap is more than a few agents' jumps explain, if there is one
   */
  record Found(double[] prices, double[] slopes, double[] gaps, OptionalInt uncleared) {}

  /** Takes the ranges of the prices, and whether agents' jumps can take a market past zero. */
  PriceSearch(Markets<R> markets, double[] low, double[] high, boolean jumps) {
    this.markets = markets;
    this.low = low;
    this.high = high;
    this.jumps = jumps;
    count = low.length;
  }

  /** Starts from the last period's prices and slopes, which are NaN if there are none. */
  R from(double[] last, double[] lastSlopes) {
    slopes = lastSlopes.clone();
    double[] prices = new double[count];
    Arrays.setAll(
        prices,
        i ->
            Double.isNaN(last[i])
                ? (low[i] + high[i]) / 2
                : Portable.clamp(last[i], low[i], high[i]));
    return attempt(prices, !DoubleStream.of(slopes).allMatch(Double::isFinite));
  }

  /** Tries some prices and, to measure the slopes, each of them moved a little. */
  private R attempt(double[] prices, boolean measures) {
    List<double[]> all = new ArrayList<>(List.of(prices));
    for (int i = 0; measures && i < count; i++) {
      double width = high[i] - low[i];
      // Among jumps, a slope must be taken over a step that many agents' jumps fall within.
      double step = (jumps ? 1e-2 : 1e-6) * Portable.clamp(Math.abs(prices[i]), width / 100, width);
      all.add(prices.clone());
      all.get(i + 1)[i] += prices[i] + step <= high[i] ? step : -step;
    }
    return markets.tryAll(all, this::judge);
  }

  /**
   * Tries a step together with shorter and longer ones, and goes on from the best. A step over n
   * agents' jumps misses by about the root of n, and one of these may make up for that.
   */
  private R attemptAround(double[] next) {
    Attempt from = requireNonNull(best);
    double agents = jumpsIn(from);
    double spread = Math.min(0.8, 1 / Math.sqrt(agents));
    List<double[]> all = new ArrayList<>();
    for (double miss : MISSES) {
      double[] prices = new double[count];
      Arrays.setAll(
          prices,
          i ->
              Portable.clamp(
                  next[i] + miss * spread * (next[i] - from.prices()[i]), low[i], high[i]));
      all.add(prices);
    }
    Comparator<Attempt> better = Comparator.comparingDouble(this::jumpsIn);
    return markets.tryAll(all, tried -> judge(List.of(Collections.min(tried, better))));
  }

  /** The largest gap in agents' jumps, of the markets that have any. */
  private double jumpsIn(Attempt at) {
    return at.isValid()
        ? free().filter(i -> at.grains()[i] > 0).mapToDouble(at::inJumps).max().orElse(1)
        : Double.POSITIVE_INFINITY;
  }

  private R judge(List<Attempt> tried) {
    Attempt now = tried.get(0);
    Attempt before = best;
    boolean measured = tried.size() > 1;
    if (measured && tried.stream().allMatch(Attempt::isValid)) {
      measureSlopes(tried);
    } else if (before != null && now.isValid()) {
      followSecant(before, now);
    }
    double shrink = before == null ? 1 : size(now, before) / size(before, before);
    boolean stalled = before != null && !(shrink <= 0.5);
    best = before == null || shrink < 1 ? now : before;
    reach = best == now ? 1 : reach / 2;
    failures += stalled ? 1 : 0;
    double size = size(best, best);
    // One price can reach the smallest gap. Several share the agents who jump, and come near it.
    boolean withinAJump = before != null && isWithinJumps(count == 1 ? 0.5 : 2);
    if (size <= NEGLIGIBLE || (withinAJump && (size <= SLIGHT || stalled))) {
      return stuck.isEmpty() ? end(best.prices(), true) : sweep();
    }
    // Before any step has shown how good the slopes are, they are trusted very little.
    double expected = size * (before == null ? 100 : measured ? shrink * shrink : shrink);
    return stepOn(best, measured, stalled, expected);
  }

  private void measureSlopes(List<Attempt> tried) {
    Attempt from = tried.get(0);
    for (int i = 0; i < slopes.length; i++) {
      Attempt moved = tried.get(1 + i % count);
      slopes[i] =
          (moved.gaps()[i / count] - from.gaps()[i / count])
              / (moved.prices()[i % count] - from.prices()[i % count]);
    }
  }

  /**
   * Takes Newton's step, if there is one.
   *
   * @param measured whether the last round trip measured the slopes
   * @param stalled whether it failed to halve the gaps
   * @param expected the share of a market's scale that the step should leave as its gap
   */
  private R stepOn(Attempt from, boolean measured, boolean stalled, double expected) {
    double[] next = from.isValid() && failures <= MOST_FAILURES ? newton(from) : from.prices();
    if (Arrays.equals(next, from.prices())) {
      return measured || !from.isValid() || failures++ >= MOST_FAILURES
          ? sweep()
          : attempt(next, true);
    }
    boolean inside = IntStream.range(0, count).allMatch(i -> next[i] > low[i] && next[i] < high[i]);
    boolean doubtful = stalled || size(from, from) > FAR;
    if (!jumps && !doubtful && stuck.isEmpty() && inside && expected <= SMALL) {
      return end(next, true);
    }
    return failures < 2 && isWithinJumps(MANY_AGENTS)
        ? attemptAround(next)
        : attempt(next, doubtful);
  }

  private boolean isWithinJumps(double agents) {
    return jumps && free().allMatch(i -> requireNonNull(best).isAmongJumps(i, agents));
  }

  private IntStream free() {
    return IntStream.range(0, count).filter(i -> !stuck.get(i));
  }

  /** The largest gap of a free price, as a share of its scale at other prices. */
  private double size(Attempt at, Attempt scale) {
    return at.isValid()
        ? free()
            .mapToDouble(i -> at.gaps()[i] == 0 ? 0 : Math.abs(at.gaps()[i]) / scale.scales()[i])
            .max()
            .orElse(0)
        : Double.NaN;
  }

  /** Makes the least change to the slopes by which they explain a step. */
  private void followSecant(Attempt from, Attempt to) {
    double[] step = new double[count];
    double[] weights = new double[count];
    Arrays.setAll(step, i -> to.prices()[i] - from.prices()[i]);
    Arrays.setAll(weights, i -> step[i] / ((high[i] - low[i]) * (high[i] - low[i])));
    double length = Portable.dot(step, weights);
    for (int gap = 0; gap < count && length > 0; gap++) {
      double change = to.gaps()[gap] - from.gaps()[gap];
      double missed =
          change - Portable.dot(Arrays.copyOfRange(slopes, gap * count, (gap + 1) * count), step);
      // A change of a few agents' jumps says nothing of a slope.
      boolean telling = !jumps || Math.abs(change) > 2 * FEW_AGENTS * to.grains()[gap];
      for (int price = 0; telling && price < count; price++) {
        slopes[gap * count + price] += missed * weights[price] / length;
      }
    }
  }

  /** The prices at which the slopes would close the free gaps, or the same ones if they cannot. */
  private double[] newton(Attempt from) {
    int[] free = free().toArray();
    double[][] matrix = new double[free.length][free.length];
    double[] gaps = new double[free.length];
    for (int row = 0; row < free.length; row++) {
      int gap = free[row];
      double scale = from.scales()[gap] > 0 ? from.scales()[gap] : 1;
      gaps[row] = from.gaps()[gap] / scale;
      Arrays.setAll(
          matrix[row],
          column ->
              slopes[gap * count + free[column]]
                  * (high[free[column]] - low[free[column]])
                  / scale);
    }
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(matrix)).getSolver();
    double[] next = from.prices().clone();
    double[] step =
        solver.isNonSingular()
            ? solver.solve(new ArrayRealVector(gaps, false)).toArray()
            : new double[0];
    for (int i = 0; i < step.length && DoubleStream.of(step).allMatch(Double::isFinite); i++) {
      int price = free[i];
      next[price] =
          Portable.clamp(
              next[price] - reach * step[i] * (high[price] - low[price]), low[price], high[price]);
    }
    return next;
  }

  /** Searches the range of each price in turn, unless the gaps are as small as they will get. */
  private R sweep() {
    Attempt at = requireNonNull(best);
    boolean amongJumps =
        count > 1 && stuck.isEmpty() && isWithinJumps(sweeps == 0 ? 2 : FEW_AGENTS);
    return amongJumps ? end(at.prices(), false) : sweep(0, at, at);
  }

  private R sweep(int price, Attempt start, Attempt at) {
    best = at;
    nearest = nearest == null || at.sumOfShares() < nearest.sumOfShares() ? at : nearest;
    if (price < count) {
      return new RangeSearch<>(
              markets,
              price,
              low[price],
              high[price],
              jumps,
              (found, clears) -> {
                stuck.set(price, !clears);
                return sweep(price + 1, start, found);
              })
          .from(at);
    }
    boolean cleared = free().allMatch(i -> at.clears(i, jumps));
    boolean unmoved =
        IntStream.range(0, count)
            .allMatch(
                i -> Math.abs(at.prices()[i] - start.prices()[i]) <= 1e-9 * (high[i] - low[i]));
    if (count == 1 || unmoved || !at.isValid() || (cleared && stuck.isEmpty())) {
      return end(at.prices(), false);
    }
    if (++sweeps == MOST_SWEEPS) {
      best = nearest;
      return end(nearest.prices(), false);
    }
    best = null;
    failures = 0;
    reach = 1;
    return attempt(at.prices(), true);
  }

  private R end(double[] prices, boolean converged) {
    Attempt at = requireNonNull(best);
    // Where agents cannot act at any price, their turn will say why.
    OptionalInt uncleared =
        converged || !at.isValid()
            ? OptionalInt.empty()
            : IntStream.range(0, count).filter(i -> !isExplained(at, i)).findFirst();
    return markets.end(new Found(prices, slopes, at.gaps(), uncleared));
  }

  private boolean isExplained(Attempt at, int market) {
    boolean atEnd = at.prices()[market] == low[market] || at.prices()[market] == high[market];
    double agents = atEnd ? (jumps ? 0.5 : 0) : jumps || stuck.get(market) ? FEW_AGENTS : 0;
    return at.share(market) <= SMALL || at.isWithin(market, agents);
  }
}
