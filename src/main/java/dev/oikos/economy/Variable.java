package dev.oikos.economy;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a policy can observe. Stored formats depend on the order: add new ones at the end. */
public enum Variable {
  CAPITAL,
  LABOUR,
  AGGREGATE_CAPITAL,
  AGGREGATE_LABOUR,
  TECHNOLOGY,
  CAPITAL_PRODUCTIVITY,
  LABOUR_PRODUCTIVITY,
  DISCOUNT,
  LEISURE_WEIGHT,
  RISK_AVERSION,
  /** The factor by which events scale technology. A policy that sees it sees A divided by it. */
  TECHNOLOGY_SHIFT;

  /** The name in files. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static List<String> columns() {
    return Arrays.stream(values()).map(Variable::column).toList();
  }

  /** Finds a variable by its name, written with hyphens or underscores. */
  public static Optional<Variable> named(String name) {
    int position = columns().indexOf(name.replace('-', '_'));
    return position < 0 ? Optional.empty() : Optional.of(values()[position]);
  }
}
