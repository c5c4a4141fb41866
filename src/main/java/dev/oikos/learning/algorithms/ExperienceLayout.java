package dev.oikos.learning.algorithms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of a row of {@link Experience}. A row begins with the observation, the next
 * observation and the discount factor. The reward, the action's log density and the action follow.
 *
 * @param known the columns that follow instead, for a learner that knows its model; otherwise empty
 */
public record ExperienceLayout(int observations, int actions, List<String> known) {
  public int next() {
    return observations;
  }

  public int discount() {
    return 2 * observations;
  }

  public int reward() {
    return discount() + 1;
  }

  public int logDensity() {
    return discount() + 2;
  }

  public int action() {
    return discount() + 3;
  }

  public int width() {
    return known.isEmpty() ? action() + actions : discount() + 1 + known.size();
  }

  /** The name of each column, under which checkpoints store it. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    IntStream.range(0, observations).forEach(i -> names.add("observation" + i));
    IntStream.range(0, observations).forEach(i -> names.add("next_observation" + i));
    names.add("discount");
    names.addAll(known);
    if (known.isEmpty()) {
      names.addAll(List.of("reward", "log_density"));
      IntStream.range(0, actions).forEach(i -> names.add("action" + i));
    }
    return names;
  }
}
