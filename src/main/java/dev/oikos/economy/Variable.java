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
  /** See {@link Shifts}. A policy that sees this sees A divided by it. */
  TECHNOLOGY_SHIFT,
  LABOUR_SHIFT,
  CAPITAL_SHIFT;

  /** What tells households of events that they could otherwise mistake for passing shocks. */
  public static final List<Variable> SHIFTS =
      List.of(TECHNOLOGY_SHIFT, LABOUR_SHIFT, CAPITAL_SHIFT);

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
