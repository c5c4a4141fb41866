package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.learning.SituationField;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.economy.period.Stage;
import dev.oikos.model.Experience;
import dev.oikos.util.numeric.Draws;
import java.util.Arrays;
import java.util.List;

/**
 * Samples a block's households for a learner that draws its own states, each in proportion to its
 * weight. It leaves out an economy whose next period does not follow from this one as expected.
 */
final class SituationObserver implements PeriodObserver {
  /**
   * A starting economy is sampled only while its K is further than this factor from the first's.
   */
  private static final double FAR = 1.2;

  private final BlockPeriod block;
  private final List<Boolean> teachesOnlyWhenFar;
  private final double chance;
  private final boolean weighted;
  private float[] values = new float[0];
  private int count;
  private int economy = -1;

  /** How much more weight must go by until the next household is taken. */
  private double untilNext;

  SituationObserver(BlockPeriod block, Stage.SituationSampling sampling) {
    this.block = block;
    teachesOnlyWhenFar = sampling.teachesOnlyWhenFar();
    chance = sampling.chances()[block.spec().type()];
    weighted = sampling.quadrature().covers(block.spec().type());
  }

  @Override
  public void see(Batch batch) {
    for (int segment = 0; segment < batch.segments(); segment++) {
      MarketView market = batch.market(segment);
      Move move = block.move(batch.economyOf(segment));
      if (move.restart() != null
          || move.eventTime().known() != market.eventTime().known()
          || misleads(batch.economyOf(segment))) {
        continue;
      }
      if (economy != batch.economyOf(segment)) {
        economy = batch.economyOf(segment);
        untilNext = Draws.uniform(market.key(Draws.Purpose.OUTCOME), block.spec().id());
      }
      double[] weights = batch.get(Column.WEIGHT);
      for (int row = batch.start(segment); row < batch.end(segment); row++) {
        for (untilNext -= weighted ? chance * weights[row] : chance; untilNext < 0; untilNext++) {
          take(batch, row, move);
        }
      }
    }
  }

  /**
   * An economy whose wealth has not yet spread out moves differently from a settled one with the
   * same K, and a policy cannot tell the two apart. So it teaches only where no settled one is
   * near.
   */
  private boolean misleads(int number) {
    double ratio = block.market(number).prices().capital() / block.market(0).prices().capital();
    return teachesOnlyWhenFar.get(number) && ratio < FAR && ratio > 1 / FAR;
  }

  private void take(Batch batch, int row, Move move) {
    BlockMembers households = block.households();
    int at = count++ * SituationField.COUNT;
    values =
        at < values.length ? values : Arrays.copyOf(values, 2 * at + 16 * SituationField.COUNT);
    for (SituationField field : SituationField.values()) {
      values[at + field.ordinal()] =
          (float)
              switch (field) {
                case ECONOMY -> economy;
                case TYPE -> block.spec().type();
                case CAPITAL -> batch.capital[row];
                case LABOUR -> batch.labour[row];
                case OWN_STATE -> households.ownStates().of(batch.columns, row);
                case CAPITAL_PRODUCTIVITY -> batch.capitalProductivity[row];
                case LABOUR_PRODUCTIVITY -> batch.labourProductivity[row];
                case NEXT_CAPITAL_PRODUCTIVITY ->
                    next(Column.CAPITAL_PRODUCTIVITY, batch.firstRow() + row, move);
                case NEXT_LABOUR_PRODUCTIVITY ->
                    next(Column.LABOUR_PRODUCTIVITY, batch.firstRow() + row, move);
                case CAPITAL_FACTOR -> households.capitalFactor(move.eventTime());
                case TECHNOLOGY -> move.technology();
                case NEXT_TECHNOLOGY -> move.nextTechnology();
                case AGE -> batch.age[row];
              };
    }
  }

  private double next(Column trait, int blockRow, Move move) {
    BlockMembers households = block.households();
    return households.trait(trait).applyAsDouble(blockRow)
        * households.factor(trait, move.eventTime());
  }

  @Override
  public void finish() {
    int[] order = new int[count];
    Arrays.fill(order, block.spec().id());
    block
        .findings()
        .teach(new Experience(order, Arrays.copyOf(values, count * SituationField.COUNT)));
  }
}
