package dev.oikos.simulation;

import dev.oikos.economy.Preferences;
import dev.oikos.numeric.Draws;
import dev.oikos.numeric.Histogram;
import dev.oikos.numeric.Portable;
import dev.oikos.numeric.Sums;
import dev.oikos.rules.Batch;
import dev.oikos.simulation.Census.Item;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds one block's part of a census, batch by batch. */
final class CensusTaker {
  private final BlockSpec spec;
  private final Conditions.Count count;
  private final long period;
  private final int memory;
  private final double[] totals;
  private final int[] capitalBins;
  private final int[] wealthBins;
  private final List<Census.Member> sample = new ArrayList<>();

  CensusTaker(BlockSpec spec, Conditions.Count count, long period, int memory, Workbench bench) {
    this.spec = spec;
    this.count = count;
    this.period = period;
    this.memory = memory;
    int economies = count.meanCapital().length;
    totals = new double[economies * Item.COUNT];
    capitalBins = bench.bins(0, economies * spec.members());
    wealthBins = bench.bins(1, economies * spec.members());
  }

  /** Counts a segment of a batch that begins at a row of the block. */
  void add(Batch batch, int segment, int firstRow, int economy) {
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
      consumption += batch.consumption(row);
      fraction += batch.fraction[row];
    }
    totals[Item.MEMBERS.of(economy)] += to - from;
    totals[Item.CAPITAL.of(economy)] += capital;
    totals[Item.LABOUR.of(economy)] += labour;
    totals[Item.WEALTH.of(economy)] += wealth;
    totals[Item.INCOME.of(economy)] += wealth - (1 - batch.economy().depreciation()) * capital;
    totals[Item.CONSUMPTION.of(economy)] += consumption;
    totals[Item.FRACTION.of(economy)] += fraction;
    addUtility(batch, segment, 1, totals, Item.SOLVENT.of(economy));
    if (economy == 0) {
      describe(batch, segment);
    }
  }

  private static void bin(double[] values, int from, int to, double mean, int[] bins, int first) {
    double scale = mean > Double.MIN_NORMAL ? 1 / mean : 0;
    for (int row = from; row < to; row++) {
      bins[first + row] = Histogram.bin(values[row] * scale);
    }
  }

  /** Adds, with a weight, the number of solvent households and their two parts of utility. */
  static void addUtility(Batch batch, int segment, double weight, double[] into, int at) {
    Preferences preferences = batch.preferences();
    int solvent = 0;
    double fromConsumption = 0;
    double fromLeisure = 0;
    // A sum of logs is the log of a product, which needs one logarithm for many households.
    double product = 1;
    for (int row = batch.start(segment); row < batch.end(segment); row++) {
      double consumption = batch.consumption(row);
      if (consumption > 0) {
        solvent++;
        fromLeisure += preferences.leisureUtility(batch.labour[row]);
        double longer = product * consumption;
        if (preferences.riskAversion() == 1 && longer > 1e-200 && longer < 1e200) {
          product = longer;
        } else {
          fromConsumption += preferences.consumptionUtility(consumption) + Portable.log(product);
          product = 1;
        }
      }
    }
    into[at] += weight * solvent;
    into[at + 1] += weight * (fromConsumption + Portable.log(product));
    into[at + 2] += weight * fromLeisure;
  }

  private void describe(Batch batch, int segment) {
    int from = batch.start(segment);
    int stride = count.stride();
    int offset = Draws.below(period, 0, stride);
    int first = from + Math.floorMod(offset - batch.household(segment, from), stride);
    for (int row = first; row < batch.end(segment); row += stride) {
      sample.add(
          new Census.Member(
              batch.household(segment, row),
              spec.type(),
              batch.capitalProductivity[row],
              batch.labourProductivity[row],
              batch.capital[row],
              batch.labour[row],
              batch.wealth[row],
              batch.fraction[row],
              batch.economy().labourIsChosen() ? batch.nextLabour[row] : 0,
              Arrays.copyOfRange(batch.memory, row * memory, (row + 1) * memory)));
    }
  }

  /** Closes the count, adding the block's three discounted sums for each economy. */
  Census finish(double[] lasting) {
    List<Histogram> capital = new ArrayList<>();
    List<Histogram> wealth = new ArrayList<>();
    int members = spec.members();
    for (int economy = 0; economy < count.meanCapital().length; economy++) {
      capital.add(Histogram.of(capitalBins, economy * members, (economy + 1) * members));
      wealth.add(Histogram.of(wealthBins, economy * members, (economy + 1) * members));
      System.arraycopy(lasting, 3 * economy, totals, Item.LASTING_SOLVENT.of(economy), 3);
    }
    Census.TypeSums sums = new Census.TypeSums(spec.type(), Sums.of(totals, 1));
    return new Census(capital, wealth, List.of(sums), sample);
  }
}
