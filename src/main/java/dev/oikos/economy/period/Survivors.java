package dev.oikos.economy.period;

import dev.oikos.economy.Column;
import dev.oikos.economy.Life;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.model.Lots;
import dev.oikos.util.numeric.Draws;

/**
 * A block's households as they would start the next period if nobody died or left, and what in fact
 * becomes of each. An outside learner needs both to value the last step of a life.
 *
 * @param fates each one's position among the {@link Life.Fate}s
 */
public record Survivors(BlockMembers households, double[] fates) {
  /** Moves on a copy of one economy's households, who have had their turn. */
  public static Survivors of(BlockMembers copy, Move move, Lots lots) {
    Life life = copy.life();
    HouseholdSteps.drawShocks(copy, lots);
    double[] fates = Generations.fates(copy, lots);
    double[] ages = copy.state().get(Column.AGE);
    long key = Draws.bits(Draws.bits(move.stream(), Draws.Purpose.FATE.ordinal()), -1);
    for (int row = 0; row < fates.length; row++) {
      // The economy does not draw whether those who leave would have died. Without that draw, too
      // few would be seen to die, and some would outlive the last age.
      if (fates[row] == Life.Fate.LEAVES.ordinal()
          && Draws.uniform(key, copy.firstHousehold() + row) >= life.survival(ages[row])) {
        fates[row] = Life.Fate.DIES.ordinal();
      }
      ages[row] = life.next(ages[row]);
    }
    HouseholdSteps.scaleCapital(copy, 0, move);
    return new Survivors(copy, fates);
  }
}
