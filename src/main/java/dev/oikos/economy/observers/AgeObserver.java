package dev.oikos.economy.observers;

import dev.oikos.economy.Life;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.observers.AgeCensus.AgeSum;
import dev.oikos.economy.period.Conditions;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Portable;
import java.util.List;

/** Builds one block's {@link AgeCensus}. */
final class AgeObserver implements PeriodObserver {
  private final BlockPeriod block;
  private final int firstAge;
  private final double scale;
  private final double[] terms;
  private final int[] bins;

  AgeObserver(BlockPeriod block, Conditions.Count count) {
    this.block = block;
    List<Life> lives = block.stage().model().lives();
    firstAge = lives.stream().mapToInt(Life::firstAge).min().orElseThrow();
    int ages = lives.stream().mapToInt(Life::lastAge).max().orElseThrow() + 1 - firstAge;
    double mean = Math.abs(count.meanCapital()[0]);
    scale = mean > Double.MIN_NORMAL ? 1 / mean : 0;
    terms = new double[ages * AgeCensus.AgeSum.COUNT];
    bins = new int[ages * AgeCensus.BINS];
  }

  @Override
  public void see(Batch batch) {
    // The first economy's rows come first.
    for (int row = 0; batch.economyOf(0) == 0 && row < batch.end(0); row++) {
      int at = (int) batch.age[row] - firstAge;
      terms[AgeSum.MEMBERS.of(at)]++;
      terms[AgeSum.CAPITAL.of(at)] += batch.capital[row];
      terms[AgeSum.LABOUR.of(at)] += batch.labour[row];
      terms[AgeSum.WEALTH.of(at)] += batch.wealth[row];
      terms[AgeSum.LABOUR_INCOME.of(at)] += batch.labourIncome(batch.market(0).prices(), row);
      terms[AgeSum.CONSUMPTION.of(at)] += batch.consumption[row];
      if (batch.consumption[row] > 0) {
        double log = Portable.log(batch.consumption[row]);
        terms[AgeSum.SOLVENT.of(at)]++;
        terms[AgeSum.LOG_CONSUMPTION.of(at)] += log;
        terms[AgeSum.SQUARED_LOG_CONSUMPTION.of(at)] += log * log;
      }
      bins[at * AgeCensus.BINS + AgeCensus.bin(scale * batch.capital[row])]++;
    }
  }

  @Override
  public void finish() {
    block.report().ages(new AgeCensus(firstAge, ExactSums.of(terms, 1), bins));
  }
}
