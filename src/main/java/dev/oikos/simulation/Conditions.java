package dev.oikos.simulation;

import dev.oikos.economy.MarketView;
import dev.oikos.economy.Period;
import dev.oikos.economy.Treasury;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that households are told in one period.
 *
 * @param markets one for each economy, as are the passages
 * @param fifths in the period in which the first event becomes known, the {@link Fifths#cuts};
 *     otherwise empty
 * @param real whether this is the run itself, which a tax that cannot be paid ends
 */
public record Conditions(
    long period,
    List<MarketView> markets,
    List<Passage> passages,
    @Nullable Count count,
    double[] fifths,
    boolean real) {
  /**
   * How one economy's households pass into the next period: by the model's move, or afresh.
   *
   * @param stance the government's in the next period
   */
  public record Passage(Period.Move move, Treasury.Stance stance, @Nullable Restart restart) {}

  /**
   * A request for a {@link Census}.
   *
   * @param meanCapital in each economy, which sets the histogram's scale; likewise wealth
   * @param stride one in so many households of the first economy is described in full
   */
  public record Count(double[] meanCapital, double[] meanWealth, int stride) {}
}
