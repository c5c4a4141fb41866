package dev.oikos.economy.results;

import dev.oikos.economy.measures.Evaluation;
import dev.oikos.output.results.Row;
import dev.oikos.util.numeric.Inequality;
import java.util.ArrayList;
import java.util.List;

/** The rows that training writes. */
public final class LearningRows {
  private LearningRows() {}

  /** The rows of one evaluation in training. */
  public static List<Row> of(Evaluation evaluation) {
    double step = (double) evaluation.step();
    List<Row> rows = new ArrayList<>();
    rows.add(
        Tables.LEARNING
            .row()
            .set("step", step)
            .set("discounted_return", evaluation.discountedReturn())
            .set("consumption_fraction", evaluation.consumptionFraction())
            .set("labour", evaluation.labour())
            .set("consumption", evaluation.consumption())
            .set("capital", evaluation.capital())
            .set("rental_rate", evaluation.rentalRate())
            .set("income", evaluation.income())
            .set("gini_capital", evaluation.giniCapital())
            .set("euler_error", evaluation.eulerError())
            .build());
    for (int period = 0; period < evaluation.capitalPath().length; period++) {
      rows.add(
          Tables.LEARNING_PATHS
              .row()
              .set("step", step)
              .set("period", period)
              .set("aggregate_capital", evaluation.capitalPath()[period])
              .build());
    }
    for (Inequality.Bar bar : evaluation.wealth()) {
      rows.add(
          Tables.LEARNING_WEALTH
              .row()
              .set("step", step)
              .set("wealth_from", bar.from())
              .set("wealth_to", bar.to())
              .set("share", bar.share())
              .build());
    }
    return rows;
  }
}
