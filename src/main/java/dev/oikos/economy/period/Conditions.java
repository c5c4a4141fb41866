package dev.oikos.economy.period;

import dev.oikos.economy.MarketView;
import dev.oikos.model.Agents;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that households are told in one period.
 *
 * @param markets one for each economy, as are the moves
 * @param sampled the block's households that a census describes; null without a census
 * @param real whether this is the simulation itself, and not training or a probe. Only there does a
 *     tax that cannot be paid end the run
 */
public record Conditions(
    long period,
    List<MarketView> markets,
    List<Move> moves,
    int @Nullable [] sampled,
    boolean real) {
  public static Conditions of(Agents.Turn turn) {
    List<MarketView> markets = new ArrayList<>(turn.prices().size());
    List<Move> moves = new ArrayList<>(turn.next().size());
    turn.prices().forEach(each -> markets.add((MarketView) each));
    turn.next().forEach(each -> moves.add((Move) each));
    return new Conditions(turn.period(), markets, moves, turn.sampled(), turn.real());
  }

  public boolean hasCensus() {
    return sampled != null;
  }
}
