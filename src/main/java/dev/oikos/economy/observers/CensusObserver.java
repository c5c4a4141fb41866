package dev.oikos.economy.observers;

import dev.oikos.economy.households.Batch;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.model.Tally;
import dev.oikos.util.numeric.ExactSums;
import java.util.Arrays;

/** Shows a census each batch, and adds the block's utility, which no statistic can describe. */
final class CensusObserver implements PeriodObserver {
  private final BlockPeriod block;
  private final UtilitySum[] utilities;

  CensusObserver(BlockPeriod block) {
    this.block = block;
    utilities = new UtilitySum[block.welfare().size()];
    Arrays.fill(utilities, UtilitySum.NONE);
  }

  @Override
  public void see(Batch batch) {
    for (int segment = 0; segment < batch.segments(); segment++) {
      int economy = batch.economyOf(segment);
      int from = batch.start(segment);
      int first = batch.household(segment, from);
      block.findings().observe(economy, first, new BatchVariables(batch), from, batch.end(segment));
      UtilitySum now = UtilitySum.of(batch, segment, null, block.utility());
      utilities[economy] = utilities[economy].plus(1, now);
    }
  }

  @Override
  public void finish() {
    double[] terms = new double[utilities.length * Span.TERMS];
    for (int economy = 0; economy < utilities.length; economy++) {
      Welfare welfare = block.welfare().get(economy);
      utilities[economy].write(terms, Span.THIS_PERIOD.first(economy));
      welfare.fromStart().write(terms, Span.FROM_START.first(economy));
      welfare.fromFirstEvent().write(terms, Span.FROM_FIRST_EVENT.first(economy));
    }
    ExactSums sums = ExactSums.of(terms, block.spec().weight());
    block.findings().add(new Tally.Sums(Span.TALLY, block.spec().type(), sums));
  }
}
