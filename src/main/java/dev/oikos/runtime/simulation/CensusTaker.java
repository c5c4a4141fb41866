package dev.oikos.runtime.simulation;

import dev.oikos.model.BlockSpec;
import dev.oikos.model.Findings;
import dev.oikos.model.Kind;
import dev.oikos.model.Rows;
import dev.oikos.model.Statistic;
import dev.oikos.model.Tally;
import dev.oikos.model.Variables;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Histogram;
import dev.oikos.util.numeric.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds one block's part of a {@link Census}, as its agents are shown to it. */
final class CensusTaker {
  /** Room for each thread to note the bins of a block's agents. */
  private static final ThreadLocal<int[]> BINS = ThreadLocal.withInitial(() -> new int[0]);

  private final BlockSpec block;
  private final String kind;
  private final List<String> scaled;
  private final CensusLayout.OfKind wanted;
  private final Census.Request request;
  private final int economies;
  private final double[] sums;
  private final int[] bins;
  private final List<GroupTally> groups = new ArrayList<>();
  private final Map<Statistic, Spread.Counter> spreads = new HashMap<>();

  /** The numbers of the block's agents that are described in full. */
  final int[] sampled;

  private final Rows sample;
  private int described;

  CensusTaker(LoadedModel model, BlockSpec block, Question.Act act, Census.Request request) {
    this.block = block;
    this.request = request;
    Kind own = model.schema().kind(block.type());
    kind = own.name();
    scaled = model.census().scaled;
    wanted = model.census().types.get(block.type());
    economies = act.prices().size();
    sums = new double[economies * (1 + wanted.summed().size())];
    int length = wanted.binned().size() * economies * block.members();
    if (BINS.get().length < length) {
      BINS.set(new int[length]);
    }
    bins = BINS.get();
    for (Statistic each : act.real() ? wanted.grouped() : List.<Statistic>of()) {
      groups.add(
          new GroupTally(each, each.measure().isOfDistribution() ? scale(0, each.variable()) : 0));
    }
    wanted.spread().forEach(each -> spreads.put(each, new Spread.Counter()));
    sampled = request.sampled(block, wanted.agents(), act.period());
    sample = Rows.blank(sampled.length, own.described());
  }

  private double scale(int economy, String variable) {
    double size = Math.abs(request.means().get(economy)[scaled.indexOf(variable)]);
    return size > Double.MIN_NORMAL ? 1 / size : 0;
  }

  /** Where the bins of one variable begin for an economy. */
  private int firstBin(int variable, int economy) {
    return (variable * economies + economy) * block.members();
  }

  void observe(int economy, int firstAgent, Variables variables, int from, int to) {
    int at = economy * (1 + wanted.summed().size());
    sums[at++] += to - from;
    for (double sum : variables.sums(wanted.summed(), from, to)) {
      sums[at++] += sum;
    }
    for (int i = 0; i < wanted.binned().size(); i++) {
      String variable = wanted.binned().get(i);
      int offset = firstBin(i, economy) + firstAgent - block.first() - from;
      bin(variables.get(variable), from, to, scale(economy, variable), offset);
    }
    if (economy == 0) {
      groups.forEach(group -> group.add(variables, from, to));
      spreads.forEach((each, counter) -> counter.add(variables.get(each.variable()), from, to));
      describe(variables, firstAgent, from, to);
    }
  }

  private void bin(double[] values, int from, int to, double scale, int offset) {
    for (int row = from; row < to; row++) {
      bins[offset + row] = Histogram.bin(values[row] * scale);
    }
  }

  private void describe(Variables variables, int firstAgent, int from, int to) {
    int count = 0;
    while (described + count < sampled.length
        && sampled[described + count] - firstAgent < to - from) {
      count++;
    }
    if (count > 0) {
      int[] rows = new int[count];
      Arrays.setAll(rows, i -> from + sampled[described + i] - firstAgent);
      sample.gather(variables, rows, described);
      described += count;
    }
  }

  /** Hands in what it has found, once it has seen every agent. */
  void finish(Findings findings) {
    findings.add(
        new Tally.Sums(CensusLayout.TYPE_SUMS, block.type(), ExactSums.of(sums, block.weight())));
    for (int i = 0; i < wanted.binned().size(); i++) {
      String name = CensusLayout.histogram(kind, wanted.binned().get(i));
      for (int economy = 0; economy < economies; economy++) {
        Histogram own = Histogram.of(bins, firstBin(i, economy), firstBin(i, economy + 1));
        findings.add(new Tally.Counts(name, economy, own.times((int) Math.rint(block.weight()))));
      }
    }
    groups.forEach(group -> findings.add(group.tally(block)));
    spreads.forEach(
        (each, counter) ->
            findings.add(new Tally.Distribution(CensusLayout.spread(each), 0, counter.counted())));
    if (described > 0) {
      findings.add(new Tally.Sample(CensusLayout.SAMPLE, block.type(), sampled, sample));
    }
  }
}
