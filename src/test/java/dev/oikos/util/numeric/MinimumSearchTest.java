package dev.oikos.util.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MinimumSearchTest {
  private final List<List<Double>> tried = new ArrayList<>();

  /** A bowl around the centre, with two narrow pits that only moves of one key at a time find. */
  private double[] costs(List<List<Double>> points) {
    tried.addAll(points);
    Map<List<Double>, Double> pits = Map.of(List.of(0.7, 0.5), -1.0, List.of(0.7, 0.7), -2.0);
    return points.stream()
        .mapToDouble(
            point ->
                pits.getOrDefault(
                    point, point.stream().mapToDouble(x -> (x - 0.5) * (x - 0.5)).sum()))
        .toArray();
  }

  @Test
  void eachKeyIsMovedAloneFromTheAnswerEvenIfSuchAMoveFoundIt() {
    MinimumSearch.Least least = MinimumSearch.find(2, this::costs, 0.01, 80);
    assertThat(least).isEqualTo(new MinimumSearch.Least(List.of(0.7, 0.7), true));
    assertThat(tried).contains(List.of(0.75, 0.7), List.of(0.7, 0.65));
  }

  @Test
  void aSearchWithoutTrialsLeftForThoseMovesHasNotEnded() {
    MinimumSearch.find(2, this::costs, 0.01, 80);
    int needed = tried.size();
    assertThat(MinimumSearch.find(2, this::costs, 0.01, needed - 1).converged()).isFalse();
  }
}
