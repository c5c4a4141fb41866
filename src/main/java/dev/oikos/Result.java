package dev.oikos;

import dev.oikos.economy.charts.Findings;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.EconomyFigures;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.output.plain.PlainFigures;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A complete run. Means are over the periods after the burn-in; its folder holds all the rest. */
public final class Result {
  private final RunFolder folder;
  private final RunSummary summary;

  private Result(RunFolder folder, RunSummary summary) {
    this.folder = folder;
    this.summary = summary;
  }

  /** Opens the folder of a complete run. */
  public static Result open(Path folder) {
    RunFolder run = RunFolder.existing(folder);
    return new Result(run, RunSummary.read(run));
  }

  public Path folder() {
    return folder.path();
  }

  public int households() {
    return (int) summary.get("households");
  }

  public double meanAggregateCapital() {
    return summary.get("mean_aggregate_capital");
  }

  public double giniCapital() {
    return summary.get("gini_capital");
  }

  public double giniWealth() {
    return summary.get("gini_wealth");
  }

  /** The mean absolute Euler error of unconstrained households; NaN if there were none. */
  public double eulerError() {
    return summary.get("euler_error", "mean_abs");
  }

  /**
   * {@code good}, {@code fair} or {@code poor}; or {@code not-learned} or {@code unmeasured}; or
   * {@code exact} for a solution.
   */
  public String accuracy() {
    return summary.grade();
  }

  /** What the command line would have warned of. */
  public List<String> warnings() {
    return List.copyOf(summary.warnings());
  }

  /**
   * A numeric column of one of the run's tables, as in {@code column("aggregates.csv", "output")}.
   */
  public double[] column(String file, String name) {
    RunTables tables = new RunTables(folder);
    // A table of the built-in economy may be empty, or come from a release that lacked the column.
    Stream<Table> known = isOfEconomy() ? Tables.ALL.stream() : tables.asHeaded(file).stream();
    Table table =
        known
            .filter(each -> each.file().equals(file) && each.numeric().contains(name))
            .findAny()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "A run has no table " + file + " with a numeric column " + name + "."));
    return tables.rows(table).mapToDouble(row -> row.get(name)).toArray();
  }

  /**
   * A number of {@code summary.json} by its keys, as in {@code figure("means", "K")}; NaN if there
   * is none.
   */
  public double figure(String... path) {
    return summary.get(path);
  }

  private boolean isOfEconomy() {
    return EconomyFigures.describe(summary);
  }

  /** The closing summary, as the command line prints it. */
  @Override
  public String toString() {
    return isOfEconomy()
        ? Findings.closing(Summary.read(folder), folder)
        : PlainFigures.closing(summary, folder);
  }
}
