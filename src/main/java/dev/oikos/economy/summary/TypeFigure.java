package dev.oikos.economy.summary;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The numbers that sum up one type of household, as {@link Figure} has those of the whole run. A
 * figure with a heading gets a plain column in the report's table of types.
 */
public enum TypeFigure {
  CAPITAL(type -> type.means().get("capital")),
  WEALTH(type -> type.means().get("wealth"), "Wealth"),
  CONSUMPTION(type -> type.means().get("consumption"), "Consumption"),
  LABOUR(type -> type.means().get("labour"), "Labour"),
  WITHOUT_WEALTH(type -> type.means().get("without_wealth")),

  /**
   * The steady consumption that, at the steady state's labour, would give the type's mean utility
   * after the burn-in.
   */
  CONSUMPTION_EQUIVALENT(TypeMeasurements::consumptionEquivalent),

  /** The lasting change in the type's consumption that is worth as much as the events. */
  WELFARE_EFFECT(type -> type.whole().welfareEffect()),

  /** The steady consumption that would give the type's discounted utility from period 0. */
  LIFETIME_CONSUMPTION_EQUIVALENT(type -> type.whole().lifetimeConsumption()),

  /** The mean of |ĉ / optimal ĉ − 1|, if the type was checked against its optimum. */
  POLICY_GAP(type -> type.whole().policyGap()),
  CAPITAL_GAP(type -> type.whole().gaps().capital()),
  /** The share of consumption that the type's behaviour costs it, against the best response. */
  WELFARE_LOSS(type -> type.whole().regret().welfareLoss());

  private final ToDoubleFunction<TypeMeasurements> formula;
  private final String heading;

  TypeFigure(ToDoubleFunction<TypeMeasurements> formula) {
    this(formula, "");
  }

  TypeFigure(ToDoubleFunction<TypeMeasurements> formula, String heading) {
    this.formula = formula;
    this.heading = heading;
  }

  /** Works out every figure for one type. */
  static Map<TypeFigure, Double> all(TypeMeasurements type) {
    Map<TypeFigure, Double> figures = new EnumMap<>(TypeFigure.class);
    for (TypeFigure figure : values()) {
      figures.put(figure, figure.formula.applyAsDouble(type));
    }
    return figures;
  }

  /** Empty if the figure has no plain column. */
  public String heading() {
    return heading;
  }

  /** Whether only a scenario with events has this figure. */
  boolean needsEvents() {
    return this == WELFARE_EFFECT;
  }

  /** The figure's key within each of the {@code types} in {@code summary.json}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
