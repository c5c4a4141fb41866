package dev.oikos.util.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TargetSearchTest {
  private final List<List<Double>> asked = new ArrayList<>();

  private List<Double> find(List<Double> start, int most, Function<List<Double>, double[]> misses) {
    asked.clear();
    List<Double> best =
        TargetSearch.find(
            start,
            points -> {
              asked.addAll(points);
              return points.stream().map(misses).toList();
            },
            most);
    assertThat(asked)
        .doesNotHaveDuplicates()
        .hasSizeLessThanOrEqualTo(most)
        .allMatch(point -> point.stream().allMatch(x -> x >= 0 && x <= 1));
    return best;
  }

  /**
   * Each figure grows exponentially in its own key and less so in the others, with noise of a third
   * of the tolerance.
   */
  @Property(seed = "41", tries = 300)
  void aReachableTargetIsMetWithinTheUsualNumberOfRuns(@ForAll long seed) {
    Random random = new Random(seed);
    int keys = 1 + random.nextInt(4);
    double[] answer = random.doubles(keys).toArray();
    double[] others = random.doubles(keys * keys, -0.4, 0.4).toArray();
    Function<List<Double>, double[]> misses =
        point -> {
          Random noise = new Random(point.hashCode());
          return IntStream.range(0, keys)
              .mapToDouble(
                  figure -> {
                    double exponent =
                        IntStream.range(0, keys)
                            .mapToDouble(
                                key ->
                                    (key == figure ? 2 : others[figure * keys + key])
                                        * (point.get(key) - answer[key]))
                            .sum();
                    return 100 * Math.expm1(exponent) + (noise.nextDouble() - 0.5) / 1.5;
                  })
              .toArray();
        };
    assertThat(
            TargetSearch.met(
                misses.apply(find(random.doubles(keys).boxed().toList(), 20 * keys, misses))))
        .isTrue();
  }

  @Test
  void beyondABoundTheOtherKeyStillDoesItsBestAndTheSearchEndsEarly() {
    // With the first key at 1, (y − 0.4)² + (y − 0.8)² is least at 0.6.
    List<Double> best =
        find(
            List.of(0.5, 0.1),
            100,
            p -> new double[] {100 * (p.get(0) + p.get(1) - 1.8), 100 * (p.get(1) - 0.4)});
    assertThat(best.get(0)).isEqualTo(1);
    assertThat(best.get(1)).isCloseTo(0.6, within(0.005));
    assertThat(asked).hasSizeLessThan(30);
  }

  @Test
  void failedTrialsAndAFlatStartAreGotRound() {
    assertThat(
            find(
                    List.of(0.1),
                    20,
                    p ->
                        new double[] {
                          p.get(0) > 0.6 ? Double.NaN : 100 * (Math.pow(p.get(0) / 0.55, 3) - 1)
                        })
                .get(0))
        .isCloseTo(0.55, within(0.002));
    assertThat(
            find(
                    List.of(0.1),
                    20,
                    p -> new double[] {100 * (Math.max(0, p.get(0) - 0.3) / 0.4 - 1)})
                .get(0))
        .isCloseTo(0.7, within(0.004));
  }

  /** Trials fail on one side of a line, and the start lies on that side. */
  @Property(seed = "42", tries = 300)
  void aStartThatFailsIsLeftForOneThatDoesNot(@ForAll long seed) {
    Random random = new Random(seed);
    int keys = 1 + random.nextInt(2);
    double[] answer = random.doubles(keys, 0.02, 0.8).toArray();
    double edge = answer[0] + random.nextDouble(0.03, 0.19);
    Function<List<Double>, double[]> misses =
        point ->
            IntStream.range(0, keys)
                .mapToDouble(
                    key ->
                        point.get(0) > edge
                            ? Double.NaN
                            : 100 * Math.expm1(2 * (point.get(key) - answer[key])))
                .toArray();
    List<Double> start = Collections.nCopies(keys, random.nextDouble(edge, 1));
    assertThat(TargetSearch.met(misses.apply(find(start, 20 * keys, misses)))).isTrue();
  }

  @Test
  void aBiasAgainstTheModelIsCorrectedInOneStepAndAWrongModelIsLeft() {
    Function<List<Double>, double[]> smooth =
        at ->
            new double[] {
              100 * (at.get(0) * at.get(0) + at.get(1) - 0.7), 100 * (at.get(0) - at.get(1))
            };
    TargetSearch.Trials model = points -> points.stream().map(smooth).toList();
    List<Double> solved = TargetSearch.findInModel(List.of(0.9, 0.1), model);
    for (int sign : new int[] {1, -1}) {
      List<List<Double>> tried = new ArrayList<>();
      Function<List<Double>, double[]> biased =
          at -> DoubleStream.of(smooth.apply(at)).map(miss -> sign * miss + 6).toArray();
      TargetSearch.Trials runs =
          points -> {
            tried.addAll(points);
            return points.stream().map(biased).toList();
          };

      List<Double> best = TargetSearch.find(solved, runs, 20, model);

      assertThat(TargetSearch.met(biased.apply(best))).isTrue();
      assertThat(tried.size() == 2).isEqualTo(sign == 1);
    }
  }
}
