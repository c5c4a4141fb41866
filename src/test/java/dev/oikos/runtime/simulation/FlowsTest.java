package dev.oikos.runtime.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.model.Shock;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Allotment;
import dev.oikos.util.numeric.Draws;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FlowsTest {
  private static TransitionMatrix randomChain(Random random) {
    double[] values = random.doubles(2 + random.nextInt(5)).sorted().toArray();
    double[][] chances = new double[values.length][];
    for (int from = 0; from < values.length; from++) {
      // Cubes make some chances rare.
      double[] weights = random.doubles(values.length).map(w -> w * w * w).toArray();
      weights[random.nextInt(weights.length)] = 0;
      double total = Arrays.stream(weights).sum();
      chances[from] = Arrays.stream(weights).map(w -> w / total).toArray();
    }
    return new TransitionMatrix(values, chances);
  }

  private static int[] count(double[] values, double[] column, int from, int count) {
    return Flows.count(
        Shock.chain("state", values, values),
        Arrays.copyOfRange(column, from, from + count),
        count);
  }

  /** Each household's next state, when the first ones are shuffled and all are cut into blocks. */
  private static int[] next(
      TransitionMatrix chain, int[] states, int shuffled, int block, long key) {
    double[] values = chain.values();
    double[] column = Arrays.stream(states).mapToDouble(state -> values[state]).toArray();
    double[] before = column.clone();
    Flows flows =
        Flows.of(
            chain,
            count(values, before, 0, shuffled),
            count(values, before, shuffled, states.length - shuffled),
            key);
    for (int from = 0; from < states.length; ) {
      boolean small = from < shuffled;
      int count = small ? Math.min(2, shuffled - from) : Math.min(block, states.length - from);
      int head = small ? 0 : shuffled;
      flows.draw(
          column,
          from,
          count,
          new Flows.PlaceInLine(from, small, count(values, before, head, from - head)));
      from += count;
    }
    return Arrays.stream(column).mapToInt(value -> Arrays.binarySearch(values, value)).toArray();
  }

  @Property(seed = "21", tries = 200)
  void eachFlowAndEachTotalIsWithinOneHouseholdOfExact(@ForAll long seed) {
    Random random = new Random(seed);
    TransitionMatrix chain = randomChain(random);
    int count = chain.values().length;
    int[] states = random.ints(1 + random.nextInt(1500), 0, count).toArray();
    int[] next =
        next(chain, states, random.nextInt(states.length + 1), 1 + random.nextInt(300), seed);
    for (int to = 0; to < count; to++) {
      double[] misses = new double[count];
      for (int i = 0; i < states.length; i++) {
        misses[states[i]] += (next[i] == to ? 1 : 0) - chain.chance(states[i], to);
      }
      assertThat(Arrays.stream(misses).map(Math::abs).max().orElseThrow()).isLessThan(1);
      assertThat(Math.abs(Arrays.stream(misses).sum())).isLessThan(1);
    }
  }

  /** With so few households, most flows are of less than one. */
  @Property(seed = "22", tries = 15)
  void eachHouseholdKeepsItsOwnChances(@ForAll long seed) {
    Random random = new Random(seed);
    TransitionMatrix chain = randomChain(random);
    int count = chain.values().length;
    int[] states = random.ints(14, 0, count).toArray();
    int draws = 10_000;
    int[][] seen = new int[states.length][count];
    for (int draw = 0; draw < draws; draw++) {
      int[] next = next(chain, states, 5, 5, random.nextLong());
      IntStream.range(0, next.length).forEach(i -> seen[i][next[i]]++);
    }
    for (int i = 0; i < states.length; i++) {
      for (int to = 0; to < count; to++) {
        double mean = draws * chain.chance(states[i], to);
        assertThat((double) seen[i][to])
            .isCloseTo(mean, within(mean == 0 ? 0 : 2 + 4.5 * Math.sqrt(mean)));
      }
    }
  }

  /** A regular pattern would show in a single draw, though its correlations might average out. */
  @Property(seed = "23", tries = 30)
  void neighboursFatesAreUncorrelatedInEveryDraw(@ForAll long seed, @ForAll boolean shuffled) {
    double chance = 0.1 + 0.8 * new Random(seed).nextDouble();
    TransitionMatrix coin =
        TransitionMatrix.afresh(new double[] {0, 1}, new double[] {1 - chance, chance});
    int size = shuffled ? 4000 : 40_000;
    int[] next = next(coin, new int[size], shuffled ? size : 0, 512, seed);
    for (int distance : new int[] {1, 2, 3, 5, 64, 512}) {
      double covariance =
          IntStream.range(0, size)
                  .mapToDouble(i -> (next[i] - chance) * (next[(i + distance) % size] - chance))
                  .sum()
              / size;
      assertThat(covariance / (chance * (1 - chance))).isCloseTo(0, within(4.5 / Math.sqrt(size)));
    }
  }

  @Property(seed = "24", tries = 50)
  void aShuffleIsAPermutation(@ForAll long key, @ForAll @IntRange(min = 1, max = 3000) int count) {
    assertThat(IntStream.range(0, count).map(i -> Draws.shuffled(key, i, count)).sorted().toArray())
        .isEqualTo(IntStream.range(0, count).toArray());
  }

  @Property(seed = "25", tries = 50)
  void twoBillionHouseholdsAreDealtWithoutOverflow(@ForAll long seed) {
    TransitionMatrix chain = randomChain(new Random(seed));
    int[] lengths = new int[chain.values().length];
    lengths[0] = 2_000_000_000;
    Allotment line = Flows.of(chain, new int[lengths.length], lengths, seed).lines().get(0);
    int[] last = line.among(lengths[0] - 10_000, 10_000);
    for (int to = 0; to < lengths.length; to++) {
      assertThat((double) line.totals()[to])
          .isCloseTo(lengths[0] * chain.chance(0, to), within(1.0));
      assertThat((double) last[to]).isCloseTo(10_000 * chain.chance(0, to), within(3.0));
    }
  }
}
