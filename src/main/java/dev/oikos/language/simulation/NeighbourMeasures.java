package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Measure;
import dev.oikos.language.equations.Term;
import dev.oikos.language.equations.Variable;
import dev.oikos.model.links.LinkLists;
import dev.oikos.model.links.Links;
import dev.oikos.model.links.Sight;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out a measure over each of a block's agents' neighbours, in the order of their links. With
 * no neighbours a sum is 0, and any other measure is NaN.
 */
record NeighbourMeasures(BlockColumns agents, Variable variable, Meaning.Nearby nearby) {
  /** About how many links are worked on at once, where a term has to be worked out for each. */
  private static final int LINKS_AT_ONCE = 4096;

  private static final int AGENTS_AT_ONCE = 256;

  void into(double[] into) {
    Sight sight = requireNonNull(agents.block.sight);
    LinkLists lists = sight.lists();
    boolean ofOwn =
        !nearby.body().reads().allMatch(slot -> agents.program.variable(slot).isCommon());
    if (lists != null && nearby.body() instanceof Term.Seen seen) {
      int offset = sight.values().offset(agents.economy);
      byte[] small = nearby.measure().isExtreme() ? null : sight.values().inBytes(place(seen));
      if (small == null) {
        follow(seen(seen), offset, lists, into);
      } else {
        addUp(small, offset, lists, into);
      }
    } else if (lists == null && !ofOwn) {
      ofEveryone(into);
    } else {
      int each = lists == null ? linked() : 1 + lists.targets().length / agents.count;
      for (int from = 0, rows = 1 + LINKS_AT_ONCE / each; from < agents.count; from += rows) {
        linkByLink(from, Math.min(rows, agents.count - from), lists, into);
      }
    }
  }

  private int linked() {
    return agents.program.range(agents.layout.kind.name()).count();
  }

  private int place(Term.Seen state) {
    return Arrays.binarySearch(agents.layout.seen, state.slot());
  }

  private double[] seen(Term.Seen state) {
    return requireNonNull(agents.block.sight).values().get(place(state));
  }

  /**
   * Whole numbers add up to the same in any order, so one running sum serves all the links. That
   * saves a short loop for each agent.
   */
  private void addUp(byte[] values, int offset, LinkLists lists, double[] into) {
    int[] starts = lists.starts();
    int[] targets = lists.targets();
    int count = lists.size();
    boolean mean = nearby.measure() == Measure.MEAN;
    for (int first = 0; first < count; first += AGENTS_AT_ONCE) {
      int end = Math.min(count, first + AGENTS_AT_ONCE);
      int base = starts[first];
      int links = starts[end] - base;
      int[] running = agents.space.wholes(0, links + 1);
      running[0] = 0;
      for (int link = 0, sum = 0; link < links; link++) {
        sum += values[offset + targets[base + link]] & 0xFF;
        running[link + 1] = sum;
      }
      for (int row = first; row < end; row++) {
        double sum = running[starts[row + 1] - base] - running[starts[row] - base];
        into[row] = mean ? sum / (starts[row + 1] - starts[row]) : sum;
      }
    }
  }

  private void follow(double[] values, int offset, LinkLists lists, double[] into) {
    int[] starts = lists.starts();
    int[] targets = lists.targets();
    int count = lists.size();
    if (nearby.measure().isExtreme()) {
      for (int row = 0; row < count; row++) {
        double extreme =
            starts[row] == starts[row + 1] ? Double.NaN : values[offset + targets[starts[row]]];
        for (int link = starts[row]; link < starts[row + 1]; link++) {
          extreme = extreme(extreme, values[offset + targets[link]]);
        }
        into[row] = extreme;
      }
      return;
    }
    boolean mean = nearby.measure() == Measure.MEAN;
    for (int row = 0, link = 0; row < count; row++) {
      int end = starts[row + 1];
      int links = end - link;
      double sum = 0;
      for (; link < end; link++) {
        sum += values[offset + targets[link]];
      }
      into[row] = mean ? sum / links : sum;
    }
  }

  private double extreme(double a, double b) {
    return nearby.measure() == Measure.MIN ? Math.min(a, b) : Math.max(a, b);
  }

  /** Works out the term once for each agent. Each then leaves its own out of the measure. */
  private void ofEveryone(double[] into) {
    int all = linked();
    int offset = requireNonNull(agents.block.sight).values().offset(agents.economy);
    double[] terms = new double[all];
    agents
        .program
        .kernel(variable.slot(), nearby.body())
        .run(
            state -> Arrays.copyOfRange(seen((Term.Seen) state), offset, offset + all),
            agents.common,
            terms,
            all);
    boolean extreme = nearby.measure().isExtreme();
    double none =
        !extreme
            ? 0
            : nearby.measure() == Measure.MIN ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    DoubleBinaryOperator and = extreme ? this::extreme : Double::sum;
    int first = agents.block.spec.first();
    double before = none;
    for (int other = 0; other < first + agents.count; other++) {
      into[Math.max(0, other - first)] = before;
      before = and.applyAsDouble(before, terms[other]);
    }
    double after = none;
    for (int other = all - 1; other >= first; other--) {
      if (other < first + agents.count) {
        into[other - first] =
            and.applyAsDouble(into[other - first], after)
                / (nearby.measure() == Measure.MEAN ? all - 1 : 1);
      }
      after = and.applyAsDouble(after, terms[other]);
    }
  }

  /** Lays out a row for each link of some agents, and works out the term on those. */
  private void linkByLink(int from, int count, @Nullable LinkLists lists, double[] into) {
    int first = agents.block.spec.first() + from;
    LinkLists own =
        LinkLists.of(
            count,
            row ->
                lists != null
                    ? lists.get(from + row)
                    : IntStream.range(0, linked() - 1)
                        .map(place -> Links.Everyone.other(first + row, place))
                        .toArray());
    int links = own.targets().length;
    double[] terms = new double[links];
    agents
        .program
        .kernel(variable.slot(), nearby.body())
        .run(leaf -> alongLinks(leaf, from, own), agents.common, terms, links);
    double[] measures = new double[count];
    follow(terms, 0, new LinkLists(own.starts(), IntStream.range(0, links).toArray()), measures);
    System.arraycopy(measures, 0, into, from, count);
  }

  private double[] alongLinks(Term leaf, int from, LinkLists own) {
    int[] targets = own.targets();
    double[] column = new double[targets.length];
    if (leaf instanceof Term.Seen state) {
      double[] values = seen(state);
      int offset = requireNonNull(agents.block.sight).values().offset(agents.economy);
      for (int link = 0; link < targets.length; link++) {
        column[link] = values[offset + targets[link]];
      }
      return column;
    }
    double[] values = agents.get(((Term.Read) leaf).slot());
    for (int row = 0; row < own.size(); row++) {
      Arrays.fill(column, own.starts()[row], own.starts()[row + 1], values[from + row]);
    }
    return column;
  }
}
