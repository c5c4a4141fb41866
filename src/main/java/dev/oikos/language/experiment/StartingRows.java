package dev.oikos.language.experiment;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.simulation.WrittenModel;
import dev.oikos.model.Rows;
import dev.oikos.runtime.simulation.BlockLayout;
import dev.oikos.util.numeric.Draws;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a survey from which one type's members start. They are drawn at evenly spaced points
 * along the cumulative weights, so each row is drawn within one of its expected count.
 *
 * @param states a column for each state that the survey gives
 * @param inOrder whether each row is one agent, in the order of their ids. Otherwise they are dealt
 *     at random, so that those who stand together on a ring do not start alike
 */
public record StartingRows(Rows states, double[] weights, boolean inOrder) {
  /** What draws the rows of a model's blocks, given those of each type that has any. */
  static BlockLayout.@Nullable Start of(WrittenModel model, Map<Integer, StartingRows> ofTypes) {
    Map<Integer, double[]> cumulative = new HashMap<>();
    ofTypes.forEach(
        (type, rows) -> {
          double[] sums = rows.weights.clone();
          for (int row = 1; row < sums.length; row++) {
            sums[row] += sums[row - 1];
          }
          cumulative.put(type, sums);
        });
    return ofTypes.isEmpty()
        ? null
        : (type, first, count) -> {
          StartingRows rows = ofTypes.get(type);
          return rows == null
              ? null
              : rows.draw(model, type, requireNonNull(cumulative.get(type)), first, count);
        };
  }

  private Rows draw(WrittenModel model, int type, double[] cumulative, int first, int count) {
    int members = model.types().get(type).members();
    long key = Draws.key(model.seed(), Draws.Purpose.POPULATION, type, 0);
    double offset = inOrder ? 0.5 : Draws.uniform(key, 0);
    int[] picks = new int[count];
    for (int i = 0; i < count; i++) {
      int place = inOrder ? first + i : Draws.shuffled(~key, first + i, members);
      int found =
          Arrays.binarySearch(
              cumulative, (place + offset) / members * cumulative[cumulative.length - 1]);
      picks[i] = Math.min(found < 0 ? -found - 1 : found + 1, cumulative.length - 1);
    }
    Rows drawn = Rows.blank(count, states.variables());
    drawn.gather(states, picks, 0);
    return drawn;
  }
}
