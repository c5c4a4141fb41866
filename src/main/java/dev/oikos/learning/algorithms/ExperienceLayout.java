package dev.oikos.learning.algorithms;

import dev.oikos.learning.policy.PolicyRunner;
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

  /** Writes what one of a batch's rows did, and got for it, into the transition at a place. */
  public void writeAction(PolicyRunner policy, int row, double reward, float[] into, int at) {
    into[at + reward()] = (float) reward;
    into[at + logDensity()] = (float) policy.logDensity(row);
    for (int each = 0; each < actions; each++) {
      into[at + action() + each] = (float) policy.drawn(each, row);
    }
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
