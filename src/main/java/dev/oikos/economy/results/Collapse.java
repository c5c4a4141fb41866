package dev.oikos.economy.results;

import dev.oikos.economy.SteadyState;
import dev.oikos.output.results.Row;
import dev.oikos.util.io.TextFormat;
import java.util.Optional;

/** A period in which the economy has no capital, and so produces nothing. */
public record Collapse(long period, double capital) {
  /** Less than this share of the steady state's K counts as none. */
  private static final double VANISHED = 1e-9;

  /** The collapse that a row shows, which only one of {@code aggregates.csv} can. */
  public static Optional<Collapse> of(Row row, SteadyState steady) {
    return row.isOf(Tables.AGGREGATES)
            && row.get("aggregate_capital") < VANISHED * steady.prices().capital()
        ? Optional.of(new Collapse((long) row.time(), row.get("aggregate_capital")))
        : Optional.empty();
  }

  public String message() {
    return "In period %s the economy's capital is gone: K is %s, so there is nothing to produce with"
            .formatted(period, TextFormat.brief(capital))
        + (capital < 0 ? ", and households consume on debts that nobody has saved for" : "")
        + ". Do not rely on any result that covers such periods."
        + (period == 0
            ? " Give households some initial-capital and capital-productivity."
            : " Make households save more, or lower any borrowing limit.");
  }
}
