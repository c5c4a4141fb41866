package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.Utility;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.Households;
import dev.oikos.economy.observers.Census.Statistic;
import dev.oikos.economy.period.BlockSpec;
import dev.oikos.economy.period.Conditions;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Histogram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds one block's part of a census, batch by batch. */
final class CensusObserver implements PeriodObserver {
  private final BlockPeriod block;
  private final BlockSpec spec;
  private final Conditions.Count count;

  private final Utility utility;
  private final UtilitySum[] utilities;
  private final double[] totals;
  private final int[] capitalBins;
  private final int[] wealthBins;
  private final Sample sample;
  private int described;

  CensusObserver(BlockPeriod block, Conditions.Count count) {
    this.block = block;
    this.count = count;
    spec = block.spec();
    utility = block.utility();
    int[] numbers = count.sampled(spec, block.conditions().period());
    sample =
        new Sample(
            spec.type(),
            numbers,
            Households.blank(numbers.length, block.households().state().memory(), Column.ALL));
    int economies = count.meanCapital().length;
    utilities = new UtilitySum[economies];
    Arrays.fill(utilities, UtilitySum.NONE);
    totals = new double[economies * Statistic.COUNT];
    capitalBins = block.space().capitalBins(economies * spec.members());
    wealthBins = block.space().wealthBins(economies * spec.members());
  }

  @Override
  public void see(Batch batch) {
    for (int segment = 0; segment < batch.segments(); segment++) {
      add(batch, segment, batch.firstRow(), batch.economyOf(segment));
    }
  }

  private void add(Batch batch, int segment, int firstRow, int economy) {
    int from = batch.start(segment);
    int to = batch.end(segment);
    bin(batch.capital, from, to, count.meanCapital()[economy], capitalBins, firstRow);
    bin(batch.wealth, from, to, count.meanWealth()[economy], wealthBins, firstRow);
    double capital = 0;
    double labour = 0;
    double wealth = 0;
    double consumption = 0;
    double fraction = 0;
    for (int row = from; row < to; row++) {
      capital += batch.capital[row];
      labour += batch.labour[row];
      wealth += batch.wealth[row];
      consumption += batch.consumption[row];
      fraction += batch.fraction[row];
    }
    totals[Statistic.MEMBERS.of(economy)] += to - from;
    totals[Statistic.CAPITAL.of(economy)] += capital;
    totals[Statistic.LABOUR.of(economy)] += labour;
    totals[Statistic.WEALTH.of(economy)] += wealth;
    totals[Statistic.INCOME.of(economy)] += wealth - batch.budget().undepreciated(capital);
    totals[Statistic.CONSUMPTION.of(economy)] += consumption;
    totals[Statistic.FRACTION.of(economy)] += fraction;
    if (batch.budget().limitIsSet()) {
      countDebts(batch, segment, economy);
    }
    utilities[economy] = utilities[economy].plus(1, UtilitySum.of(batch, segment, utility));
    if (economy == 0) {
      describe(batch, segment);
    }
  }

  private void countDebts(Batch batch, int segment, int economy) {
    int inDebt = 0;
    int atLimit = 0;
    for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
      inDebt += batch.capital[row] < 0 ? 1 : 0;
      atLimit += batch.fraction[row] == 1 ? 1 : 0;
    }
    totals[Statistic.IN_DEBT.of(economy)] += inDebt;
    totals[Statistic.AT_LIMIT.of(economy)] += atLimit;
  }

  private static void bin(double[] values, int from, int to, double mean, int[] bins, int first) {
    double scale = Math.abs(mean) > Double.MIN_NORMAL ? 1 / Math.abs(mean) : 0;
    for (int row = from; row < to; row++) {
      bins[first + row] = Histogram.bin(values[row] * scale);
    }
  }

  private void describe(Batch batch, int segment) {
    int from = batch.start(segment);
    int first = batch.household(segment, from);
    int end = batch.household(segment, batch.end(segment));
    int[] numbers = sample.numbers();
    int count = 0;
    while (described + count < numbers.length && numbers[described + count] < end) {
      count++;
    }
    if (count > 0) {
      int[] rows = new int[count];
      Arrays.setAll(rows, i -> from + numbers[described + i] - first);
      sample.households().gather(batch.columns, rows, described);
      described += count;
    }
  }

  @Override
  public void finish() {
    double[] terms = new double[utilities.length * Census.Span.TERMS];
    List<Histogram> capital = new ArrayList<>();
    List<Histogram> wealth = new ArrayList<>();
    int members = spec.members();
    int copies = (int) Math.rint(spec.weight());
    for (int economy = 0; economy < count.meanCapital().length; economy++) {
      capital.add(
          Histogram.of(capitalBins, economy * members, (economy + 1) * members).times(copies));
      wealth.add(
          Histogram.of(wealthBins, economy * members, (economy + 1) * members).times(copies));
      Welfare welfare = block.welfare().get(economy);
      utilities[economy].write(terms, Census.Span.THIS_PERIOD.first(economy));
      welfare.fromStart().write(terms, Census.Span.FROM_START.first(economy));
      welfare.fromFirstEvent().write(terms, Census.Span.FROM_FIRST_EVENT.first(economy));
    }
    Census.TypeSums sums =
        new Census.TypeSums(
            spec.type(), ExactSums.of(totals, spec.weight()), ExactSums.of(terms, spec.weight()));
    block
        .report()
        .census(
            new Census(
                capital,
                wealth,
                List.of(sums),
                described == 0 ? List.of() : List.of(sample),
                List.of(),
                null));
  }
}
