package dev.oikos.economy.learning;

import dev.oikos.economy.Budget;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Survey;
import dev.oikos.economy.households.Batch;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.PolicyRunner;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Interpolates a policy over capital, for the households of one type in one market. They differ
 * only in capital and in the state of their own shocks, so the network need only be evaluated at
 * fixed levels of capital, the knots, for each state. The result is within 1e-4 of the network's
 * own action.
 *
 * <p>The knots divide each octave (a doubling) of capital plus an offset into 16 cells. The offset
 * comes from the policy's scaling of capital. An octave is computed when a household first needs
 * it, and its values do not depend on which household that was. Actions are clipped after
 * interpolation, so the kink at a limit is exact. Where the network bends too sharply to
 * interpolate, it is evaluated for the household itself.
 */
final class Knots {
  private static final int CELL_BITS = 4;
  private static final int CELLS = 1 << CELL_BITS;
  private static final int PLACE_BITS = 52 - CELL_BITS;
  private static final int OCTAVES = 32;

  /**
   * The number of extra knots beyond each end of an octave, which are needed to estimate the error
   * in its outer cells.
   */
  private static final int MARGIN = 2;

  private static final int KNOTS = CELLS + 1 + 2 * MARGIN;

  /**
   * A cell is interpolated only if the third differences around it are within this bound. A kink in
   * the cell causes an error of at most 3/8 of the largest of them, and a smooth bend far less.
   */
  private static final double MOST_THIRD_DIFFERENCE = 2e-4;

  private final PolicyRunner policy;
  private final InputEncoder encoder;
  private final int[] missed = new int[Batch.ROWS];
  private final double offset;
  private final int firstOctave;
  private final int[] stateOfRow = new int[Batch.ROWS];
  private final double[] values = new double[KNOTS];

  private @Nullable MarketView market;
  private String type = "";
  private boolean[] known = new boolean[0];

  /**
   * Three coefficients for each cell, of a parabola in the position within the cell from 0 to 1.
   * The first is NaN if the cell has not been computed, or cannot be interpolated.
   */
  private float[] parabolas = new float[0];

  Knots(PolicyRunner policy, InputEncoder encoder, Budget budget) {
    this.policy = policy;
    this.encoder = encoder;
    offset =
        policy.replica().inputs().stream()
            .filter(input -> input.name().equals(Feature.CAPITAL.name()))
            .map(Input::scaling)
            .filter(Scaling::logarithmic)
            .mapToDouble(Scaling::offset)
            .findFirst()
            .orElse(1 + budget.borrowingLimit());
    firstOctave =
        Math.getExponent(Math.max(offset + budget.leastCapital(), 1e-6 * offset))
            - Double.MIN_EXPONENT
            + 1;
  }

  /** Whether the cached values are for this segment's type and market. */
  boolean serves(Batch batch, int segment) {
    return market == batch.market(segment) && type.equals(batch.type());
  }

  /** Writes the action of each of a segment's rows. */
  void act(Batch batch, int segment, OwnStates states, double[] actions) {
    if (!serves(batch, segment)) {
      begin(batch, segment, states.count());
    }
    int from = batch.start(segment);
    int to = batch.end(segment);
    states.of(batch, from, to, stateOfRow);
    if (interpolate(batch.capital, from, to, actions)) {
      return;
    }
    for (int row = from; row < to; row++) {
      int cell = cell(Double.doubleToRawLongBits(batch.capital[row] + offset), stateOfRow[row]);
      if (!known[cell >> CELL_BITS]) {
        fill(cell >> CELL_BITS, batch, segment, row);
      }
    }
    if (!interpolate(batch.capital, from, to, actions)) {
      int count = 0;
      for (int row = from; row < to; row++) {
        if (Double.isNaN(actions[row])) {
          missed[count++] = row;
        }
      }
      int[] rows = Arrays.copyOf(missed, count);
      Matrix outputs = evaluate(batch, segment, rows, Survey.pick(batch.capital, rows));
      for (int i = 0; i < rows.length; i++) {
        actions[rows[i]] = outputs.get(0, i);
      }
    }
  }

  /** Evaluates the network for some of a segment's rows, if they had these amounts of capital. */
  private Matrix evaluate(Batch batch, int segment, int[] rows, double[] capital) {
    encoder.observe(
        (feature, spare) -> {
          for (int i = 0; i < rows.length; i++) {
            spare[i] =
                feature == Feature.CAPITAL ? capital[i] : feature.read(batch, segment, rows[i]);
          }
          return spare;
        },
        policy.begin(rows.length));
    return policy.evaluate();
  }

  /**
   * The index of the cell for a state and the bits of capital plus the offset. Capital outside the
   * knots' range, on either side, maps to the state's last octave, which is always NaN.
   */
  private int cell(long bits, int state) {
    int cell = (int) (bits >> PLACE_BITS) - firstOctave * CELLS;
    return state * OCTAVES * CELLS
        + (cell >= 0 && cell < OCTAVES * CELLS ? cell : OCTAVES * CELLS - 1);
  }

  /** Writes NaN for a row whose cell has no parabola, and returns whether there was none such. */
  private boolean interpolate(double[] capital, int from, int to, double[] actions) {
    float all = 0;
    for (int row = from; row < to; row++) {
      long bits = Double.doubleToRawLongBits(capital[row] + offset);
      int at = 3 * cell(bits, stateOfRow[row]);
      // The bits below those of the cell give the position within it. They are read as the mantissa
      // of a float from 1 to 2, less 1.
      float place =
          Float.intBitsToFloat((int) (bits >> PLACE_BITS - 23) & 0x7FFFFF | 0x3F800000) - 1;
      float action = parabolas[at] + place * (parabolas[at + 1] + place * parabolas[at + 2]);
      actions[row] = action;
      all += action;
    }
    return !Float.isNaN(all);
  }

  private void begin(Batch batch, int segment, int states) {
    market = batch.market(segment);
    type = batch.type();
    if (known.length < states * OCTAVES) {
      known = new boolean[states * OCTAVES];
      parabolas = new float[3 * CELLS * known.length];
      Arrays.fill(parabolas, Float.NaN);
    }
    for (int octave = 0; octave < known.length; octave++) {
      if (known[octave]) {
        Arrays.fill(parabolas, 3 * CELLS * octave, 3 * CELLS * (octave + 1), Float.NaN);
      }
      known[octave] = octave % OCTAVES == OCTAVES - 1;
    }
  }

  /**
   * Computes the parabolas of one octave for one state. The row supplies every input other than
   * capital.
   */
  private void fill(int octave, Batch batch, int segment, int row) {
    double start = Double.longBitsToDouble((long) (firstOctave + octave % OCTAVES) << 52);
    double[] capital = new double[KNOTS];
    Arrays.setAll(capital, knot -> start * (CELLS + knot - MARGIN) / CELLS - offset);
    int[] rows = new int[KNOTS];
    Arrays.fill(rows, row);
    evaluate(batch, segment, rows, capital).read(0, values);
    for (int left = MARGIN, at = 3 * CELLS * octave; left < MARGIN + CELLS; left++, at += 3) {
      double quadratic = (secondDifference(left) + secondDifference(left + 1)) / 4;
      boolean smooth = smoothAt(left - 1) && smoothAt(left) && smoothAt(left + 1);
      parabolas[at] = smooth ? (float) values[left] : Float.NaN;
      parabolas[at + 1] = (float) (values[left + 1] - values[left] - quadratic);
      parabolas[at + 2] = (float) quadratic;
    }
    known[octave] = true;
  }

  private double secondDifference(int knot) {
    return values[knot + 1] - 2 * values[knot] + values[knot - 1];
  }

  private boolean smoothAt(int knot) {
    return Math.abs(secondDifference(knot + 1) - secondDifference(knot)) <= MOST_THIRD_DIFFERENCE;
  }
}
