package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Measure;
import dev.oikos.model.Findings;
import dev.oikos.model.Tallies;
import dev.oikos.model.Tally;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The two ends of a measure over agents: what each block hands in, and what the market makes of all
 * of that. For each measure that is asked for there are two sums, of the terms and of their
 * squares, and two extremes, of the terms and of their negatives.
 *
 * @param label tells the tallies of one period from those that look ahead to the next
 * @param group the economy, or the place of a trial
 */
record Aggregation(Program program, Request request, String label, int group) {
  /** The share of itself by which a figure from a histogram can step. */
  private static final double STEP = 0x1p-9;

  /**
   * A measure's value.
   *
   * @param jump the most that one agent adds to it, in a trial
   * @param size what it would be if its terms did not cancel, in a trial
   */
  record Result(double value, double jump, double size) {}

  Aggregation(Program program, Request request, int group) {
    this(program, request, request.purpose() == Request.Purpose.AHEAD ? "ahead" : "now", group);
  }

  private Meaning.Aggregate asked(int place) {
    return (Meaning.Aggregate) program.variable(request.aggregates()[place]).meaning();
  }

  private boolean wantsExtremes(Measure measure) {
    return measure.isExtreme()
        || measure == Measure.SD
        || request.purpose() == Request.Purpose.TRIAL;
  }

  /** Hands in a block's part. Returns false if any term is NaN. */
  boolean handIn(BlockColumns agents, Findings findings) {
    int count = request.aggregates().length;
    double[] sums = new double[2 * count];
    double[] extremes = new double[2 * count];
    Arrays.fill(extremes, Double.NEGATIVE_INFINITY);
    boolean numbers = true;
    for (int place = 0; place < count; place++) {
      Meaning.Aggregate aggregate = asked(place);
      if (!aggregate.kind().equals(agents.layout.kind.name())) {
        continue;
      }
      Measure measure = aggregate.measure();
      double[] terms = agents.get(aggregate.body());
      double sum = agents.sum(aggregate.body());
      boolean undefined =
          Double.isNaN(sum) && Arrays.stream(terms, 0, agents.count).anyMatch(Double::isNaN);
      numbers &= !undefined;
      // Infinite terms leave an extreme or a quantile defined, so its sum only marks a NaN.
      sums[2 * place] =
          (measure.isExtreme() || measure == Measure.QUANTILE) && !undefined ? 0 : sum;
      if (wantsExtremes(measure)) {
        sums[2 * place + 1] = describe(terms, agents.count, extremes, 2 * place);
      }
      if (measure.isOfHistogram()) {
        Spread.Counter counter =
            measure == Measure.QUANTILE
                ? new Spread.Counter().addWithEnds(terms, 0, agents.count)
                : new Spread.Counter().add(terms, 0, agents.count);
        findings.add(new Tally.Distribution(label + place, group, counter.counted()));
      } else if (measure == Measure.SD) {
        int[] block = {agents.block.spec.first()};
        findings.add(
            new Tally.Sample(label + place, group, block, Moments.of(terms, agents.count, sum)));
      }
    }
    findings.add(new Tally.Sums(label + " sums", group, ExactSums.of(sums, 1)));
    findings.add(new Tally.Greatest(label + " extremes", group, extremes));
    return numbers;
  }

  /** Writes the two extremes of some terms, and returns the sum of their squares. */
  private static double describe(double[] terms, int count, double[] extremes, int at) {
    double most = Double.NEGATIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    double squares = 0;
    for (int row = 0; row < count; row++) {
      double term = terms[row];
      most = term > most ? term : most;
      least = term < least ? term : least;
      squares += term * term;
    }
    extremes[at] = most;
    extremes[at + 1] = -least;
    return squares;
  }

  /** The measures that were asked for, in their order. */
  List<Result> results(Tallies tallies) {
    ExactSums sums = tallies.find(label + " sums", group, Tally.Sums.class).orElseThrow().sums();
    double[] extremes =
        tallies.find(label + " extremes", group, Tally.Greatest.class).orElseThrow().values();
    List<Result> results = new ArrayList<>();
    for (int place = 0; place < request.aggregates().length; place++) {
      Meaning.Aggregate aggregate = asked(place);
      Program.Range agents = program.range(aggregate.kind());
      double sum = sums.get(2 * place);
      double mean = sum / agents.count();
      double square = sums.get(2 * place + 1) / agents.count();
      double most = extremes[2 * place];
      double least = -extremes[2 * place + 1];
      double jump = Math.max(Math.abs(most), Math.abs(least)) / agents.count();
      Measure measure = aggregate.measure();
      Spread.Sorted spread =
          measure.isOfHistogram()
              ? tallies
                  .find(label + place, group, Tally.Distribution.class)
                  .orElseThrow()
                  .spread()
                  .sorted()
              : null;
      double value =
          switch (measure) {
            case MEAN -> mean;
            case SUM -> sum * (agents.whole() / agents.count());
            case MIN -> least;
            case MAX -> most;
            case SD ->
                least == most
                    ? 0
                    : Moments.deviation(
                        tallies.find(label + place, group, Tally.Sample.class).orElseThrow().rows(),
                        mean);
            case GINI -> requireNonNull(spread).gini();
            case QUANTILE ->
                requireNonNull(spread).quantile(aggregate.level().value(request.values()));
          };
      double factor = measure == Measure.SUM ? agents.whole() : 1;
      results.add(
          measure.isExtreme() || measure.isOfHistogram()
              ? new Result(Double.isNaN(sum) ? sum : value, STEP * Math.abs(value), Math.abs(value))
              : new Result(value, factor * jump, factor * Math.sqrt(square)));
    }
    return results;
  }
}
