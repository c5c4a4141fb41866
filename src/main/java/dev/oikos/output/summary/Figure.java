package dev.oikos.output.summary;

import dev.oikos.check.optimum.Gaps;
import dev.oikos.output.results.Table;
import dev.oikos.util.io.TextFormat;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The numbers that sum up a whole run. Each constant says how its figure is worked out and how it
 * is shown, and its name in lower case is its key. {@code summary.json}, the terminal, the report,
 * {@code sweep.csv} and the targets of a calibration all follow from this list.
 *
 * <p>Add a new figure at the end, so that the columns of {@code sweep.csv} keep their places.
 */
public enum Figure {
  MEAN_AGGREGATE_CAPITAL(
      run -> run.aggregate("aggregate_capital"),
      Display.of("Mean capital K", TextFormat::brief).headed("Capital K")),
  MEAN_AGGREGATE_LABOUR(run -> run.aggregate("aggregate_labour"), Display.NONE),
  MEAN_OUTPUT(
      run -> run.aggregate("output"),
      Display.of("Mean output", TextFormat::brief).headed("Output")),
  MEAN_CONSUMPTION(run -> run.aggregate("consumption"), Display.inSweeps("Consumption")),
  NET_RETURN(
      run -> run.aggregate("net_return"),
      Display.of("Net return", net -> String.format(Locale.ROOT, "%.2f%% a period", 100 * net))),
  LABOUR_TAX(
      run -> run.aggregate("labour_tax"),
      Display.of("Labour tax", TextFormat::percent).unlessZero()),
  TRANSFER(
      run -> run.aggregate("transfer"),
      Display.of("Transfer", TextFormat::brief).unlessZero().onSameLine("transfer")),
  GINI_CAPITAL(
      run -> run.distribution("gini_capital"),
      Display.of("Gini of capital", Figure::threePlaces)
          .when((summary, gini) -> summary.households() > 1)),
  GINI_WEALTH(
      run -> run.distribution("gini_wealth"),
      Display.of("Gini of wealth", Figure::threePlaces)
          .when((summary, gini) -> summary.households() > 1)
          .onSameLine("of wealth")),
  TOP1_WEALTH(run -> run.distribution("top1_wealth"), Display.NONE),
  TOP10_WEALTH(run -> run.distribution("top10_wealth"), Display.NONE),
  TOP10_CAPITAL(
      run -> run.distribution("top10_capital"),
      Display.of("Top 10%'s share of capital", TextFormat::percent)
          .headed("Top 10%'s share")
          .when((summary, share) -> summary.households() > 1 && Double.isFinite(share))),

  /** The share of households whose capital is below zero. */
  IN_DEBT(
      run -> run.distribution("in_debt"), Display.of("In debt", TextFormat::percent).unlessZero()),

  /** The share of households at the borrowing limit, whose consumption fraction is one. */
  AT_LIMIT(
      run -> run.distribution("at_limit"),
      Display.of("At the limit", TextFormat::percent).unlessZero().onSameLine("at the limit")),

  /** The mean marginal propensity to consume, dc/da. */
  MPC(
      run -> run.distribution("mpc"),
      Display.of("Mean MPC", mpc -> TextFormat.readable(mpc, 2)).headed("MPC")),

  /** The lasting change in everyone's consumption that is worth as much as the events. */
  WELFARE_EFFECT(
      run -> run.last(Table.EFFECTS_OVERALL, "welfare_pct") / 100,
      Display.inSweeps("Welfare effect (share)")),

  /** The largest of the types' gaps from their optimal policies. */
  POLICY_GAP(run -> run.gaps().worst(Gaps.TypeGaps::policy), Display.inSweeps("Policy gap")),

  /** The largest relative gap in c + k′ + spending = Y + (1−δ) k over all periods. */
  RESOURCE_RESIDUAL(run -> run.past().resourceResidual(), Display.NONE),

  /** The smoothing of the Hodrick-Prescott filter behind the filtered moments. */
  HP_SMOOTHING(run -> run.settings().simulation().hpSmoothing(), Display.NONE),

  /** The size of the shock behind the impulse response, in standard deviations. */
  IMPULSE_SIZE(run -> run.settings().simulation().impulseSize(), Display.NONE),
  /** The period from which the economy had no capital until the end of the run, if it lost it. */
  CAPITAL_GONE_FROM(
      run -> run.past().collapses().lastingFrom(),
      Display.of("No capital from period", period -> TextFormat.count((long) period)));

  private final ToDoubleFunction<Measurements> formula;
  private final Display display;

  Figure(ToDoubleFunction<Measurements> formula, Display display) {
    this.formula = formula;
    this.display = display;
  }

  /** Works out every figure for the periods that were measured. */
  static Map<Figure, Double> all(Measurements run) {
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    for (Figure figure : values()) {
      figures.put(figure, figure.formula.applyAsDouble(run));
    }
    return figures;
  }

  public Display display() {
    return display;
  }

  /** Whether only a scenario with events has this figure. */
  boolean needsEvents() {
    return this == WELFARE_EFFECT;
  }

  /** The figure's key in {@code summary.json}, and its column in {@code sweep.csv}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static String threePlaces(double value) {
    return TextFormat.places(value, 3);
  }
}
