package dev.oikos.economy.observers;

import static dev.oikos.model.Statistic.Measure.BOTTOM_50;
import static dev.oikos.model.Statistic.Measure.COUNT;
import static dev.oikos.model.Statistic.Measure.GINI;
import static dev.oikos.model.Statistic.Measure.MEAN;
import static dev.oikos.model.Statistic.Measure.SHARE;
import static dev.oikos.model.Statistic.Measure.TOP_1;
import static dev.oikos.model.Statistic.Measure.TOP_10;
import static dev.oikos.model.Statistic.Measure.VARIANCE;

import dev.oikos.economy.Column;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.model.Statistic;
import dev.oikos.model.Statistic.Grouping;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a census measures of the built-in economy's households. A new statistic is one line here.
 */
public final class HouseholdStatistics {
  /** The name of the economy's one kind of agent. */
  public static final String KIND = "household";

  /** The unit of most of the economy's amounts. */
  public static final String GOODS = "goods per household";

  private static final String EQUALITY = "0 is equality";

  /** Those of all households together, for {@code distribution.csv}. */
  public static final List<Statistic> OF_EVERYONE =
      List.of(
          of("gini_capital", GINI, "capital", "Gini of capital", EQUALITY),
          of("gini_wealth", GINI, "wealth", "Gini of wealth", EQUALITY),
          of("top1_capital", TOP_1, "capital", "Top 1%'s share of capital", "share"),
          of("top10_capital", TOP_10, "capital", "Top 10%'s share of capital", "share"),
          of("top1_wealth", TOP_1, "wealth", "Top 1%'s share of wealth", "share"),
          of("top10_wealth", TOP_10, "wealth", "Top 10%'s share of wealth", "share"),
          of("bottom50_wealth", BOTTOM_50, "wealth", "Bottom half's share of wealth", "share"),
          mean("in_debt", "In debt", "share"),
          mean("at_limit", "At the limit", "share"));

  /** Those of each type, for {@code types.csv}. */
  public static final List<Statistic> BY_TYPE =
      Stream.of(
              of("households", COUNT, "capital", "Households", "number"),
              mean("capital", "Capital", GOODS),
              mean("labour", "Labour", "hours"),
              mean("wealth", "Wealth", GOODS),
              mean("income", "Income", GOODS),
              mean("consumption", "Consumption", GOODS),
              mean("consumption_fraction", "Consumption fraction", "of resources"))
          .map(each -> each.groupedBy(Grouping.TYPE))
          .toList();

  /** Those of each age, for {@code ages.csv}, once they are grouped by a model's {@link #ages}. */
  public static final List<Statistic> BY_AGE =
      List.of(
          of("share", SHARE, "capital", "Households", "share"),
          mean("capital", "Capital", GOODS),
          mean("consumption", "Consumption", GOODS),
          mean("labour", "Labour", "hours"),
          mean("wealth", "Wealth", GOODS),
          mean("labour_income", "Pay or pension after tax", GOODS),
          of("gini_capital", GINI, "capital", "Gini of capital", EQUALITY),
          of(
              "variance_log_consumption",
              VARIANCE,
              "log_consumption",
              "Inequality of consumption",
              "variance of logs"));

  private HouseholdStatistics() {}

  /** Every age that a household can have, in a model in which they age. */
  public static Grouping ages(Model model) {
    int first = model.lives().stream().mapToInt(Life::firstAge).min().orElseThrow();
    int last = model.lives().stream().mapToInt(Life::lastAge).max().orElseThrow();
    return new Grouping(Column.AGE.key(), first, last + 1 - first);
  }

  /** All that a model has. */
  public static List<Statistic> of(Model model) {
    List<Statistic> all = new ArrayList<>(OF_EVERYONE);
    all.addAll(BY_TYPE);
    if (model.hasLife()) {
      BY_AGE.forEach(each -> all.add(each.groupedBy(ages(model))));
    }
    return all;
  }

  private static Statistic of(
      String name, Statistic.Measure measure, String variable, String title, String unit) {
    return new Statistic(name, KIND, variable, measure, Grouping.EVERYONE, title, unit);
  }

  private static Statistic mean(String variable, String title, String unit) {
    return of(variable, MEAN, variable, title, unit);
  }
}
