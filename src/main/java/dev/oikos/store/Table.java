package dev.oikos.store;

import static java.util.Objects.requireNonNull;

import dev.oikos.io.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The CSV files of a run folder. Checkpoints depend on the order: add new tables at the end. A
 * column marked * holds text.
 */
public enum Table {
  LEARNING(
      "step discounted_return consumption_fraction labour consumption capital rental_rate income"
          + " gini_capital euler_error"),
  LEARNING_PATHS("step period aggregate_capital"),
  LEARNING_WEALTH("step wealth_from wealth_to share"),
  AGGREGATES(
      "period technology aggregate_capital aggregate_labour output consumption mean_capital"
          + " rental_rate wage unemployment"),
  DISTRIBUTION(
      "period gini_capital gini_wealth top1_capital top10_capital top1_wealth top10_wealth"
          + " bottom50_wealth"),
  TYPES(
      "period *type households capital labour wealth income consumption consumption_fraction"
          + " utility without_wealth"),
  ACCURACY(
      "period unconstrained constrained euler_mean_abs euler_max_abs euler_capital_weighted"
          + " labour_mean_abs *outside_variable outside_share"),
  EFFECTS(
      "period *type output_pct aggregate_capital_pct gini_capital_change gini_wealth_change"
          + " consumption_pct capital_pct welfare_pct"),
  HOUSEHOLDS(
      "household *type capital labour capital_productivity labour_productivity wealth consumption"
          + " consumption_fraction"),
  LORENZ("population_share capital_share wealth_share"),
  WEALTH("wealth_from wealth_to share"),
  IMPULSE("period output_pct consumption_pct capital_pct labour_pct"),
  IMPULSE_FIRST_ORDER("period output_pct consumption_pct capital_pct labour_pct");

  private final String columns;

  Table(String columns) {
    this.columns = columns;
  }

  private static final Map<Table, List<String>> NUMERIC = new EnumMap<>(Table.class);

  static {
    for (Table table : values()) {
      NUMERIC.put(
          table, Stream.of(table.columns.split(" ")).filter(c -> c.charAt(0) != '*').toList());
    }
  }

  public String file() {
    return Words.keyword(this) + ".csv";
  }

  List<String> header() {
    return List.of(columns.replace("*", "").split(" "));
  }

  /** The names of the columns that hold numbers. */
  public List<String> numeric() {
    return requireNonNull(NUMERIC.get(this));
  }

  /** The position of the text column, or −1. */
  int textPosition() {
    int star = columns.indexOf('*');
    return star < 0 ? -1 : (int) columns.chars().limit(star).filter(c -> c == ' ').count();
  }

  Row row(double... numbers) {
    return row("", numbers);
  }

  Row row(String text, double... numbers) {
    if (numbers.length != numeric().size()) {
      throw new IllegalArgumentException(numbers.length + " numbers for " + file());
    }
    return new Row(this, text, numbers);
  }
}
