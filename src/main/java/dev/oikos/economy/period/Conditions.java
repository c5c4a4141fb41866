package dev.oikos.economy.period;

import dev.oikos.economy.MarketView;
import dev.oikos.economy.observers.Census;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.util.numeric.Draws;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that households are told in one period.
 *
 * @param markets one for each economy, as are the moves
 * @param count asks for a census; null if none is wanted
 * @param fifths in the period in which the first event becomes known, the {@link Fifths#cuts};
 *     otherwise empty
 * @param real whether this is the simulation itself, and not training or a probe. Only there does a
 *     tax that cannot be paid end the run
 */
public record Conditions(
    long period,
    List<MarketView> markets,
    List<Move> moves,
    @Nullable Count count,
    double[] fifths,
    boolean real) {
  /** These conditions with {@link Quotas#within} some blocks, unless none has been counted. */
  public Conditions within(List<Headcount> blocks) {
    Quotas quotas = moves.get(0).quotas();
    return quotas == null || blocks.isEmpty()
        ? this
        : new Conditions(
            period, markets, Move.balanced(moves, quotas.within(blocks)), count, fifths, real);
  }

  /**
   * A request for a {@link Census}.
   *
   * @param meanCapital in each economy, which sets the histogram's scale; likewise wealth
   * @param stride one in so many households of the first economy is described in full
   */
  public record Count(double[] meanCapital, double[] meanWealth, int stride) {
    /** The numbers of a block's households that are described in a period. */
    public int[] sampled(BlockSpec block, long period) {
      int skipped = Math.floorMod(Draws.below(period, 0, stride) - block.firstHousehold(), stride);
      int[] numbers = new int[(int) (((long) block.members() - skipped + stride - 1) / stride)];
      Arrays.setAll(numbers, i -> block.firstHousehold() + skipped + i * stride);
      return numbers;
    }
  }
}
