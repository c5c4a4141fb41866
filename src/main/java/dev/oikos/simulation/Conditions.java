package dev.oikos.simulation;

import dev.oikos.economy.Labour;
import dev.oikos.rules.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that households are told in one period.
 *
 * @param quotes one for each economy, as are the moves
 */
public record Conditions(long period, List<Quote> quotes, List<Move> moves, @Nullable Count count) {

  /**
   * How one economy's households pass into the next period.
   *
   * @param stream the key from which the move's draws descend
   * @param eventPeriod the period whose events are in force after the move
   */
  public record Move(
      long stream, Labour.JobRisk risk, long eventPeriod, @Nullable Restart restart) {}

  /**
   * The start of an episode.
   *
   * @param factor scales every household's capital
   * @param spread each household's capital is also scaled by its own factor within 1 ± this
   * @param labourSpread likewise for chosen labour
   */
  public record Restart(
      Origin origin, double factor, double spread, double labourSpread, double unemployment) {}

  /** The capital that an episode starts from. */
  public enum Origin {
    INITIAL,
    STEADY_STATE,
    CURRENT
  }

  /**
   * A request for a {@link Census}.
   *
   * @param meanCapital in each economy, which sets the histogram's scale; likewise wealth
   * @param stride one in so many households of the first economy is described in full
   */
  public record Count(double[] meanCapital, double[] meanWealth, int stride) {}
}
