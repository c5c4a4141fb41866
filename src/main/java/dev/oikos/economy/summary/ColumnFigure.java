package dev.oikos.economy.summary;

import dev.oikos.economy.results.Tables;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figure.Kind;
import dev.oikos.output.summary.Figure.Shown;
import dev.oikos.util.io.Digits;
import java.util.List;

/** A figure that is the mean of a table's column. */
record ColumnFigure(Table table, String column, Figure figure) {
  static final List<ColumnFigure> OVERALL =
      List.of(
          of(
              Tables.AGGREGATES,
              "aggregate_capital",
              "mean_",
              Shown.ALWAYS,
              "Mean capital K",
              Digits.AMOUNT),
          of(Tables.AGGREGATES, "aggregate_labour", "mean_", Shown.IN_THE_FILE, "", Digits.AMOUNT),
          of(Tables.AGGREGATES, "output", "mean_", Shown.ALWAYS, "Mean output", Digits.AMOUNT),
          of(
              Tables.AGGREGATES,
              "consumption",
              "mean_",
              Shown.IN_SWEEPS,
              "Consumption",
              Digits.AMOUNT),
          of(
              Tables.AGGREGATES,
              "net_return",
              "",
              Shown.ALWAYS,
              "Net return a period",
              Digits.PERCENT),
          of(Tables.AGGREGATES, "labour_tax", "", Shown.UNLESS_ZERO, "Labour tax", Digits.PERCENT),
          of(Tables.AGGREGATES, "transfer", "", Shown.UNLESS_ZERO, "Transfer", Digits.AMOUNT),
          of(
              Tables.DISTRIBUTION,
              "gini_capital",
              "",
              Shown.ALWAYS,
              "Gini of capital",
              Digits.SHARE),
          of(Tables.DISTRIBUTION, "gini_wealth", "", Shown.ALWAYS, "Gini of wealth", Digits.SHARE),
          of(Tables.DISTRIBUTION, "top1_wealth", "", Shown.IN_THE_FILE, "", Digits.PERCENT),
          of(Tables.DISTRIBUTION, "top10_wealth", "", Shown.IN_THE_FILE, "", Digits.PERCENT),
          of(
              Tables.DISTRIBUTION,
              "top10_capital",
              "",
              Shown.ALWAYS,
              "Top 10%'s share of capital",
              Digits.PERCENT),
          of(Tables.DISTRIBUTION, "in_debt", "", Shown.UNLESS_ZERO, "In debt", Digits.PERCENT),
          of(
              Tables.DISTRIBUTION,
              "at_limit",
              "",
              Shown.UNLESS_ZERO,
              "At the limit",
              Digits.PERCENT),
          of(Tables.DISTRIBUTION, "mpc", "", Shown.ALWAYS, "Mean MPC", Digits.SHARE),
          of(Tables.NEIGHBOURS, "saving_rate", "", Shown.ALWAYS, "Saving rate", Digits.SHARE)
              .needing(EconomyFigures.NEIGHBOURS),
          new ColumnFigure(
                  Tables.NEIGHBOURS,
                  "wealth_correlation",
                  Figure.of(Kind.MEAN, EconomyFigures.NEIGHBOUR_CORRELATION)
                      .shown(Shown.ALWAYS, "Neighbours' wealth correlation", Digits.SHARE))
              .needing(EconomyFigures.NEIGHBOURS),
          of(
                  Tables.AGGREGATES,
                  "pension",
                  "",
                  Shown.UNLESS_ZERO,
                  "Pension, of the wage",
                  Digits.PERCENT)
              .needing(EconomyFigures.AGES_OR_DEBT),
          of(Tables.AGGREGATES, "payroll_tax", "", Shown.UNLESS_ZERO, "Payroll tax", Digits.PERCENT)
              .needing(EconomyFigures.AGES_OR_DEBT),
          of(
                  Tables.AGGREGATES,
                  "estates",
                  "",
                  Shown.UNLESS_ZERO,
                  "Estates to the government",
                  Digits.AMOUNT)
              .needing(EconomyFigures.AGES_OR_DEBT),
          of(Tables.AGGREGATES, "public_debt", "", Shown.UNLESS_ZERO, "Public debt", Digits.AMOUNT)
              .needing(EconomyFigures.AGES_OR_DEBT),
          of(
                  Tables.AGGREGATES,
                  "interest",
                  "",
                  Shown.UNLESS_ZERO,
                  "Interest on the debt",
                  Digits.AMOUNT)
              .needing(EconomyFigures.AGES_OR_DEBT),
          of(Tables.AGGREGATES, "deficit", "", Shown.UNLESS_ZERO, "Deficit", Digits.AMOUNT)
              .needing(EconomyFigures.AGES_OR_DEBT));

  /** Those that each type has. The report's table of types has the ones that are always shown. */
  static final List<ColumnFigure> OF_A_TYPE =
      List.of(
          of(Tables.TYPES, "capital", "", Shown.IN_THE_FILE, "", Digits.AMOUNT),
          of(Tables.TYPES, "wealth", "", Shown.ALWAYS, "Wealth", Digits.AMOUNT),
          of(Tables.TYPES, "consumption", "", Shown.ALWAYS, "Consumption", Digits.AMOUNT),
          of(Tables.TYPES, "labour", "", Shown.ALWAYS, "Labour", Digits.AMOUNT),
          of(Tables.TYPES, "without_wealth", "", Shown.IN_THE_FILE, "", Digits.AMOUNT));

  private static ColumnFigure of(
      Table table, String column, String prefix, Shown shown, String title, Digits digits) {
    return new ColumnFigure(
        table, column, Figure.of(Kind.MEAN, prefix + column).shown(shown, title, digits));
  }

  private ColumnFigure needing(String what) {
    return new ColumnFigure(table, column, figure.needing(what));
  }
}
