package dev.oikos.economy.learning;

import dev.oikos.learning.algorithms.ExperienceLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that an {@link EulerLearner} gets in place of a reward and an action: the household's
 * preferences and budget, and then some possible outcomes of its own shocks.
 */
public record BudgetLayout(int observations, int outcomes) {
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

  /** The columns that follow the next observation of each possible outcome. */
  public enum OutcomeField {
    OWN_STATE,
    CHANCE,
    WEALTH,
    RETURN,
    WAGE;

    private static final int COUNT = values().length;
  }

  /** The budget's columns in a row; null if the row has a reward instead. */
  public static @Nullable BudgetLayout in(ExperienceLayout row) {
    int outcomes =
        (row.known().size() - BudgetField.COUNT) / (row.observations() + OutcomeField.COUNT);
    return row.known().isEmpty() ? null : new BudgetLayout(row.observations(), outcomes);
  }

  public int at(BudgetField item) {
    return 2 * observations + 1 + item.ordinal();
  }

  /** Where an outcome's next observation begins. */
  public int next(int outcome) {
    return 2 * observations + 1 + BudgetField.COUNT + outcome * (observations + OutcomeField.COUNT);
  }

  public int at(int outcome, OutcomeField item) {
    return next(outcome) + observations + item.ordinal();
  }

  ExperienceLayout row(int actions) {
    List<String> names = new ArrayList<>();
    Stream.of(BudgetField.values()).forEach(item -> names.add(Feature.nameOf(item)));
    for (int outcome = 0; outcome < outcomes; outcome++) {
      String prefix = "outcome" + outcome + ".";
      IntStream.range(0, observations).forEach(i -> names.add(prefix + "observation" + i));
      Stream.of(OutcomeField.values()).forEach(item -> names.add(prefix + Feature.nameOf(item)));
    }
    return new ExperienceLayout(observations, actions, names);
  }
}
