package dev.oikos.util.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.util.numeric.MinimumSearch.Ending;
import dev.oikos.util.numeric.MinimumSearch.Least;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumSearchTest {
  private static final double TOLERANCE = 0.01;

  private final List<List<Double>> tried = new ArrayList<>();

  /** How many searches converged, and how many of those were over two tolerances from the least. */
  private record Tally(int converged, int wrongly) {}

  /** Searches valleys in two to four keys in turn, with the trials that a calibration allows. */
  private static Tally search(Valley.Shape shape, int valleys) {
    Random random = new Random(shape.ordinal());
    int converged = 0;
    int wrongly = 0;
    int near = 0;
    for (int i = 0; i < valleys; i++) {
      int keys = 2 + i % 3;
      Valley valley = Valley.random(shape, keys, random);
      Least least = MinimumSearch.find(keys, valley::costs, TOLERANCE, 20 * keys - 1);
      boolean isNear = valley.miss(least.point()) <= 2 * TOLERANCE;
      converged += least.converged() ? 1 : 0;
      wrongly += least.converged() && !isNear ? 1 : 0;
      near += isNear ? 1 : 0;
    }
    System.out.printf(
        "%s: of %d, %d near, %d converged, %d wrongly%n", shape, valleys, near, converged, wrongly);
    return new Tally(converged, wrongly);
  }

  private Least find(int keys, ToDoubleFunction<List<Double>> cost, int mostTrials) {
    tried.clear();
    return MinimumSearch.find(
        keys,
        points -> {
          tried.addAll(points);
          return points.stream().mapToDouble(cost).toArray();
        },
        TOLERANCE,
        mostTrials);
  }

  private static double bowl(List<Double> point) {
    return point.stream().mapToDouble(x -> (x - 0.5) * (x - 0.5)).sum();
  }

  @Test
  void itConvergesInEveryDiagonalValley() {
    assertThat(search(Valley.Shape.QUADRATIC, 100)).isEqualTo(new Tally(100, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "AT_A_BOUND,6",
    "LOPSIDED,5",
    "FLARED,4",
    "BENT,3",
    "FAILING,6",
    "CREASED,0",
    "ROUGH,0"
  })
  void inOtherValleysItConvergesOrSaysThatItHasNot(Valley.Shape shape, int leastConverged) {
    Tally tally = search(shape, 6);
    assertThat(tally.converged).isGreaterThanOrEqualTo(leastConverged);
    assertThat(tally.wrongly).isZero();
  }

  @ParameterizedTest
  @Tag("accuracy")
  @CsvSource({
    "QUADRATIC,300",
    "AT_A_BOUND,295",
    "LOPSIDED,270",
    "FLARED,260",
    "BENT,200",
    "FAILING,290",
    "CREASED,0",
    "ROUGH,0"
  })
  void itHardlyEverConvergesAwayFromTheLeast(Valley.Shape shape, int leastConverged) {
    Tally tally = search(shape, 300);
    assertThat(tally.converged).isGreaterThanOrEqualTo(leastConverged);
    assertThat(tally.wrongly).isLessThanOrEqualTo(6);
  }

  /** Two narrow pits lie in the bowl, which only moves of one key at a time find. */
  @Test
  void eachKeyIsMovedAloneFromTheAnswerEvenIfSuchAMoveFoundIt() {
    Map<List<Double>, Double> pits = Map.of(List.of(0.7, 0.5), -1.0, List.of(0.7, 0.7), -2.0);
    Least least = find(2, point -> pits.getOrDefault(point, bowl(point)), 200);
    assertThat(least.point()).containsExactly(0.7, 0.7);
    assertThat(tried).contains(List.of(0.75, 0.7), List.of(0.7, 0.65));
  }

  @Test
  void withMoreTrialsItOnlyGoesFurther() {
    Valley valley = Valley.random(Valley.Shape.LOPSIDED, 3, new Random(1));
    ToDoubleFunction<List<Double>> cost = point -> valley.costs(List.of(point))[0];
    assertThat(find(3, cost, 100).converged()).isTrue();
    List<List<Double>> all = List.copyOf(tried);
    assertThat(all).doesNotHaveDuplicates();
    for (int most : new int[] {1, 2, 9, 10, 11, 20}) {
      assertThat(find(3, cost, most).ending()).isEqualTo(Ending.OUT_OF_TRIALS);
      assertThat(tried).isEqualTo(all.subList(0, most));
    }
  }

  @Test
  void whereNoOnePointIsTheLeastItStalls() {
    assertThat(find(2, point -> 1, 40).ending()).isEqualTo(Ending.STALLED);
    assertThat(find(2, point -> Double.NaN, 40))
        .isEqualTo(new Least(List.of(0.5, 0.5), Ending.STALLED));
    Least idleKey = find(2, point -> bowl(point.subList(0, 1)), 40);
    assertThat(idleKey.ending()).isEqualTo(Ending.STALLED);
    assertThat(idleKey.point().get(0)).isEqualTo(0.5);
  }

  @Test
  void itFindsTheLeastThoughAllItsFirstPointsFail() {
    Least least =
        find(
            2,
            point ->
                point.get(0) + point.get(1) > 0.6
                    ? Double.NaN
                    : bowl(List.of(point.get(0) + 0.4, point.get(1) + 0.3)),
            60);
    assertThat(least).isEqualTo(new Least(List.of(0.1, 0.2), Ending.CONVERGED));
  }
}
