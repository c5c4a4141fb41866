package dev.oikos.runtime.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.Utility;
import dev.oikos.runtime.households.Batch;
import dev.oikos.runtime.period.PeriodObserver;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds up a period for each of the {@link Fifths}, from the period in which the first event becomes
 * known.
 */
final class FifthsObserver implements PeriodObserver {
  private final BlockPeriod block;
  private final Discounting discounting;
  private final Utility utility;
  private final UtilitySum[][] utilities;
  private final double[] terms;
  private final double[] consumption = new double[Batch.ROWS];
  private final double[] labour = new double[Batch.ROWS];
  private final double @Nullable [] weights;

  FifthsObserver(BlockPeriod block) {
    this.block = block;
    discounting = block.fromFirstEvent();
    weights = discounting.own() == null ? null : new double[Batch.ROWS];
    utility = block.utility();
    utilities = new UtilitySum[block.stage().economies()][Fifths.COUNT];
    Stream.of(utilities).forEach(each -> Arrays.fill(each, UtilitySum.NONE));
    terms = new double[utilities.length * Fifths.COUNT * Fifths.FifthSum.TERMS];
    if (block.conditions().fifths().length > 0) {
      Fifths.sort(
          block.households(), block.stage().steadyConsumption(), block.conditions().fifths());
    }
  }

  @Override
  public void see(Batch batch) {
    boolean wanted = discounting.counts() || block.conditions().count() != null;
    for (int segment = 0; wanted && segment < batch.segments(); segment++) {
      add(batch, segment, batch.economyOf(segment));
    }
  }

  private void add(Batch batch, int segment, int economy) {
    double[] own = batch.get(Column.FIFTH);
    double[] ownWeights = discounting.weights(batch);
    for (int fifth = 0; fifth < Fifths.COUNT; fifth++) {
      int count = 0;
      for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
        if (own[row] == fifth + 1) {
          terms[Fifths.FifthSum.CAPITAL.of(economy, fifth)] += batch.capital[row];
          if (weights != null && ownWeights != null) {
            weights[count] = ownWeights[row];
          }
          consumption[count] = batch.consumption[row];
          labour[count++] = batch.labour[row];
        }
      }
      terms[Fifths.FifthSum.MEMBERS.of(economy, fifth)] += count;
      terms[Fifths.FifthSum.CONSUMPTION.of(economy, fifth)] += Portable.sum(consumption, 0, count);
      utilities[economy][fifth] =
          utilities[economy][fifth].plus(
              1, UtilitySum.of(consumption, labour, weights, 0, count, utility));
    }
  }

  @Override
  public void finish() {
    List<Welfare> welfare = block.welfare();
    for (int economy = 0; discounting.counts() && economy < welfare.size(); economy++) {
      welfare.set(
          economy, welfare.get(economy).plusByFifth(discounting.common(), utilities[economy]));
    }
    if (block.conditions().count() == null) {
      return;
    }
    for (int economy = 0; economy < welfare.size(); economy++) {
      for (int fifth = 0; fifth < Fifths.COUNT; fifth++) {
        welfare
            .get(economy)
            .byFifth()
            .get(fifth)
            .write(terms, Fifths.FifthSum.WELFARE.of(economy, fifth));
      }
    }
    block
        .report()
        .fifths(
            new Fifths.OfAversion(utility.preferences().riskAversion(), ExactSums.of(terms, 1)));
  }
}
