package dev.oikos.input.scenario;

import dev.oikos.economy.Chain;
import dev.oikos.economy.Life;
import dev.oikos.economy.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One type's rows of a survey, and what their pay is read against.
 *
 * @param life null where pay is read without regard to age
 * @param chain of its productivity shocks, if it has any
 * @param profile its earnings by age, as the scenario gives them
 */
record SurveyedType(
    Survey rows, @Nullable Life life, @Nullable Chain chain, Map<Integer, Double> profile) {
  SurveyedType with(Survey others) {
    return new SurveyedType(others, life, chain, profile);
  }

  /**
   * What a row's age makes of its pay, as a multiple of the type's mean. It is 0 for the retired,
   * whose pay says nothing of their productivity.
   */
  double earnings(int row) {
    if (life == null) {
      return 1;
    }
    int position = life.position(rows.age()[row]);
    return position < 0 || position >= life.ages() ? 0 : life.earnings()[position];
  }

  int[] workers() {
    return IntStream.range(0, rows.weight().length).filter(row -> earnings(row) > 0).toArray();
  }

  int[] retired() {
    return IntStream.range(0, rows.weight().length).filter(row -> earnings(row) == 0).toArray();
  }

  /** Some of a row's weight, with a value of its own in one column. */
  record Part(int row, double weight, double value) {}

  /** This type, with a row for each part. */
  SurveyedType split(List<Part> parts, Function<Survey, double[]> column) {
    Survey split = rows.pick(parts.stream().mapToInt(Part::row).toArray());
    Arrays.setAll(split.weight(), i -> parts.get(i).weight);
    Arrays.setAll(column.apply(split), i -> parts.get(i).value);
    return with(split);
  }
}
