package dev.oikos.economy.results;

import dev.oikos.economy.measures.Coverage;
import dev.oikos.output.results.Row;
import dev.oikos.util.io.TextFormat;
import java.util.Optional;

/**
 * Learners observed a variable outside the range that their policy was trained on.
 *
 * @param share of the learners, in that period
 */
public record RangeWarning(long period, String variable, double share) {
  /** The warning that a row calls for, which only one of {@code accuracy.csv} can. */
  public static Optional<RangeWarning> of(Row row) {
    return row.isOf(Tables.ACCURACY) && row.get("outside_share") > Coverage.Excursion.NOTABLE
        ? Optional.of(new RangeWarning((long) row.time(), row.text(), row.get("outside_share")))
        : Optional.empty();
  }

  public String message() {
    return "In period %s, %s is outside the range that the policy was trained on, for %s"
            .formatted(period, variable, TextFormat.percent(share))
        + " of the learners. Their choices there are extrapolated.";
  }
}
