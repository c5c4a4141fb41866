package dev.oikos.experiment;

import dev.oikos.learning.policy.Policy;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Timing;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the coordinator works out of one run: rows while it goes on, and the summary at its end. A
 * run that goes back to a checkpoint asks again for the same rows. Each policy is null if nobody
 * learns.
 */
public interface Analysis extends AutoCloseable {
  /** The recorder of the run's own periods. */
  Recorder recorder(@Nullable Policy policy);

  /**
   * Makes the summary from finished tables, and writes the report. It changes none of the
   * simulation's tables, so it can be stopped and done again.
   */
  RunSummary summarise(Finished run, Consumer<String> warn);

  /**
   * A run that has reached its last period.
   *
   * @param name that of its scenario when it began
   */
  record Finished(
      String name, RunTables tables, long periods, @Nullable Policy policy, Timing timing) {}

  /**
   * Periods that are simulated after the run's own, for figures that cover agents' whole future. If
   * they fail, the run still stands.
   *
   * @param until how many periods there then are in all
   * @param reason names those figures for the user
   */
  record Overtime(long until, String reason, Recorder recorder) {}

  /** Called as a run begins to train or to simulate, so that slow work can start beside that. */
  default void begin() {}

  /** The rows that tell how good the policy is after so many steps of training. */
  default List<Row> evaluate(long step, Policy policy) {
    return List.of();
  }

  /** What is to be simulated after a run of so many periods, if anything. */
  default Optional<Overtime> overtime(long periods) {
    return Optional.empty();
  }

  /** The rows that come once, after all periods. */
  default List<Row> closingRows(@Nullable Policy policy) {
    return List.of();
  }

  /** The warnings that a row calls for, and that no earlier row has. */
  default List<String> warnings(Row row) {
    return List.of();
  }

  /** Stops any work that is still going on. */
  @Override
  default void close() {}
}
