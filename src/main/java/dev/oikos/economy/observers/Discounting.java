package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What one period's utility counts for in a sum over periods, for the households of one block.
 * Where β is fixed that is the same for all. Where it follows a chain, each household carries the
 * product of its own factors in a column. Where households age, only those count who were alive
 * when the sum began.
 *
 * @param common the weight of all households, or 0 if the period does not count. It is 1 where they
 *     have their own
 * @param own the column of those weights; null where β is fixed
 * @param atMean the weight under the mean β. It stands in where the column is still 0, which is in
 *     the first period of the sum, and after a checkpoint that did not have the column
 * @param periods how many have gone by since the sum began
 */
record Discounting(double common, @Nullable Column own, double atMean, long periods, Life life) {
  private static final Discounting NOTHING = new Discounting(0, null, 0, 0, Life.ENDLESS);

  /** Periods that weigh less than this, against the first, are not added up. */
  private static final double NEGLIGIBLE = 1e-9;

  /** No household's own weight falls below this, and so none comes back to 0. */
  private static final double LEAST = 1e-100;

  /** What a block's period counts for in welfare from period 0. */
  static Discounting fromStart(BlockPeriod block) {
    BlockMembers households = block.households();
    long period = block.turn().period();
    double highest = households.type().preferences().discount();
    for (IndividualProcess process : households.processes()) {
      if (process.column() == Column.DISCOUNT) {
        highest = DoubleStream.of(process.values()).max().orElseThrow();
      }
    }
    return !households.life().ends() && Portable.pow(highest, (double) period) < NEGLIGIBLE
        ? NOTHING
        : after(period, households, Column.DISCOUNT_FROM_START);
  }

  /** What a block's period counts for in welfare from the first event. */
  static Discounting fromFirstEvent(BlockPeriod block) {
    long since = block.turn().period() - block.stage().firstEvent();
    return since < 0 ? NOTHING : after(since, block.households(), Column.DISCOUNT_FROM_FIRST_EVENT);
  }

  private static Discounting after(long periods, BlockMembers households, Column column) {
    double atMean = Portable.pow(households.type().preferences().discount(), (double) periods);
    Column own = households.state().find(column) == null ? null : column;
    double common = own == null ? atMean : 1;
    Life life = households.life();
    if (life.ends()) {
      // Those who are still in the sample also stand for those who have left it.
      common =
          periods < life.ages() ? common * Portable.pow(1 + life.growth(), (double) periods) : 0;
    }
    return new Discounting(common, own, atMean, periods, life);
  }

  /** Whether households have weights of their own. */
  boolean varies() {
    return own != null || life.ends();
  }

  boolean counts() {
    return common > 0;
  }

  /** A sum so far, with this period's utility added if that counts. */
  UtilitySum add(UtilitySum soFar, UtilitySum now) {
    return counts() ? soFar.plus(common, now) : soFar;
  }

  /** Each row's own weight in this period; null if all have the common one. */
  double @Nullable [] weights(Batch batch) {
    double[] products = products(batch);
    if (!life.ends() || !counts()) {
      return products;
    }
    double[] weights = new double[batch.rows()];
    for (int row = 0; row < weights.length; row++) {
      weights[row] =
          life.position(batch.age[row]) < periods ? 0 : products == null ? 1 : products[row];
    }
    return weights;
  }

  /**
   * The weights with which the households of one period add up to the expected utility of the
   * newborn, if each age will then live as it does now.
   */
  double[] sinceBirth(Batch batch, Life ofBatch) {
    double[] products = products(batch);
    double factor =
        (1 + ofBatch.growth()) * (products == null ? batch.preferences().discount() : 1);
    double[] weights = new double[batch.rows()];
    Arrays.setAll(
        weights,
        row ->
            Portable.pow(factor, ofBatch.position(batch.age[row]))
                * (products == null ? 1 : products[row]));
    return weights;
  }

  private double @Nullable [] products(Batch batch) {
    if (own == null) {
      return null;
    }
    double[] weights = batch.get(own);
    for (int row = 0, end = batch.rows(); row < end; row++) {
      weights[row] = weights[row] == 0 ? atMean : weights[row];
    }
    return weights;
  }

  /** Turns the rows' own weights into those of the next period. */
  void moveOn(Batch batch) {
    double[] weights = products(batch);
    for (int row = 0, end = batch.rows(); weights != null && row < end; row++) {
      weights[row] = Math.max(LEAST, weights[row] * batch.discount[row]);
    }
  }
}
