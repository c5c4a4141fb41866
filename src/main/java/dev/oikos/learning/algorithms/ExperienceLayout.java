package dev.oikos.learning.algorithms;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a row of {@link Experience}. A row begins with the observation, the next
 * observation and the discount factor. For the Euler learner, the household's preferences and
 * budget follow. For a model-free learner, only the reward, the action's log density and the action
 * follow.
 *
 * @param budget whether rows hold the budget in place of the reward and action
 * @param outcomes how many possible outcomes of the household's own shocks follow the budget. Each
 *     has the next observation, its probability, and the wealth, return and wage that it would
 *     bring
 */
public record ExperienceLayout(int observations, int actions, boolean budget, int outcomes) {
  /** The columns that follow the next observation of each possible outcome. */
  public enum OutcomeField {
    OWN_STATE,
    CHANCE,
    WEALTH,
    RETURN,
    WAGE;

    private static final int COUNT = values().length;
  }

  /** What a household knows of its own preferences and budget over one step. */
  public enum BudgetField {
    LEISURE_WEIGHT,
    RISK_AVERSION,
    WEALTH,
    NEXT_WEALTH,
    NEXT_RETURN,
    NEXT_WAGE;

    private static final int COUNT = values().length;
  }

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

  public int at(BudgetField item) {
    return discount() + 1 + item.ordinal();
  }

  /** Where an outcome's next observation begins. */
  public int next(int outcome) {
    return discount() + 1 + BudgetField.COUNT + outcome * (observations + OutcomeField.COUNT);
  }

  public int at(int outcome, OutcomeField item) {
    return next(outcome) + observations + item.ordinal();
  }

  public int width() {
    return budget ? next(outcomes) : action() + actions;
  }

  /** The name of each column, under which checkpoints store it. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    IntStream.range(0, observations).forEach(i -> names.add("observation" + i));
    IntStream.range(0, observations).forEach(i -> names.add("next_observation" + i));
    names.add("discount");
    if (budget) {
      Stream.of(BudgetField.values())
          .forEach(item -> names.add(item.name().toLowerCase(Locale.ROOT)));
      for (int outcome = 0; outcome < outcomes; outcome++) {
        String prefix = "outcome" + outcome + ".";
        IntStream.range(0, observations).forEach(i -> names.add(prefix + "observation" + i));
        Stream.of(OutcomeField.values())
            .forEach(item -> names.add(prefix + item.name().toLowerCase(Locale.ROOT)));
      }
    } else {
      names.addAll(List.of("reward", "log_density"));
      IntStream.range(0, actions).forEach(i -> names.add("action" + i));
    }
    return names;
  }
}
