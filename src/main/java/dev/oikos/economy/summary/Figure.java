package dev.oikos.economy.summary;

import dev.oikos.solving.optimum.Gaps;
import dev.oikos.util.io.Digits;
import java.util.EnumMap;
import java.util.EnumSet;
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
      run -> run.aggregate("aggregate_capital"), Display.of("Mean capital K").headed("Capital K")),
  MEAN_AGGREGATE_LABOUR(run -> run.aggregate("aggregate_labour"), Display.NONE),
  MEAN_OUTPUT(run -> run.aggregate("output"), Display.of("Mean output").headed("Output")),
  MEAN_CONSUMPTION(run -> run.aggregate("consumption"), Display.inSweeps("Consumption")),
  NET_RETURN(
      run -> run.aggregate("net_return"),
      Display.percent("Net return a period").headed("Net return")),
  LABOUR_TAX(run -> run.aggregate("labour_tax"), Display.percent("Labour tax").unlessZero()),
  TRANSFER(run -> run.aggregate("transfer"), Display.of("Transfer").unlessZero()),
  GINI_CAPITAL(
      run -> run.distribution("gini_capital"), Display.share("Gini of capital").unlessAlone()),
  GINI_WEALTH(
      run -> run.distribution("gini_wealth"), Display.share("Gini of wealth").unlessAlone()),
  TOP1_WEALTH(run -> run.distribution("top1_wealth"), Display.NONE),
  TOP10_WEALTH(run -> run.distribution("top10_wealth"), Display.NONE),
  TOP10_CAPITAL(
      run -> run.distribution("top10_capital"),
      Display.percent("Top 10%'s share of capital").headed("Top 10%'s share").unlessAlone()),

  /** The share of households whose capital is below zero. */
  IN_DEBT(run -> run.distribution("in_debt"), Display.percent("In debt").unlessZero()),

  /** The share of households at the borrowing limit, whose consumption fraction is one. */
  AT_LIMIT(run -> run.distribution("at_limit"), Display.percent("At the limit").unlessZero()),

  /** The mean marginal propensity to consume, dc/da. */
  MPC(run -> run.distribution("mpc"), Display.share("Mean MPC").headed("MPC")),

  /** The lasting change in everyone's consumption that is worth as much as the events. */
  WELFARE_EFFECT(run -> run.welfare().overall(), Display.inSweeps("Welfare effect (share)")),

  /** The largest of the types' gaps from their optimal policies. */
  POLICY_GAP(
      run -> run.ofWholeRun(whole -> whole.gaps().worst(Gaps.TypeGaps::policy)),
      Display.inSweeps("Policy gap")),

  /** The largest relative gap in c + k′ + spending = Y + (1−δ) k over all periods. */
  RESOURCE_RESIDUAL(run -> run.ofWholeRun(Measurements.WholeRun::resourceResidual), Display.NONE),

  /** The smoothing of the Hodrick-Prescott filter behind the filtered moments. */
  HP_SMOOTHING(run -> run.ofWholeRun(whole -> whole.simulation().hpSmoothing()), Display.NONE),

  /** The size of the shock behind the impulse response, in standard deviations. */
  IMPULSE_SIZE(run -> run.ofWholeRun(whole -> whole.simulation().impulseSize()), Display.NONE),

  /** The period from which the economy had no capital until the end of the run, if it lost it. */
  CAPITAL_GONE_FROM(
      run -> run.ofWholeRun(Measurements.WholeRun::capitalGoneFrom),
      Display.of("No capital from period", Digits.WHOLE)),

  /** The share of households who expect to gain from the events. Only an exact solution has it. */
  WINNERS(run -> run.welfare().winners(), Display.NONE),

  /** The mean of the welfare effect on each household. Only an exact solution has it. */
  MEAN_OWN_WELFARE_EFFECT(run -> run.welfare().meanOwn(), Display.NONE),
  /** The share of output that neither households nor the government consume. */
  SAVING_RATE(run -> run.neighbours("saving_rate"), Display.share("Saving rate")),
  /** The correlation between a household's rank by wealth and a neighbour's. */
  NEIGHBOUR_CORRELATION(
      run -> run.neighbours("wealth_correlation"), Display.share("Neighbours' wealth correlation")),
  /**
   * The lasting change in the consumption of those born in the long run that is worth as much as
   * the events.
   */
  WELFARE_EFFECT_NEWBORN(
      run -> run.welfare().newborn(), Display.inSweeps("Effect on the newborn (share)")),
  /** As a multiple of λ times the wage. */
  PENSION(run -> run.aggregate("pension"), Display.percent("Pension, of the wage").unlessZero()),
  /** The tax on wages that pays the benefits and the pensions. */
  PAYROLL_TAX(run -> run.aggregate("payroll_tax"), Display.percent("Payroll tax").unlessZero()),
  ESTATES(run -> run.aggregate("estates"), Display.of("Estates to the government").unlessZero()),
  /** The mean of k, which includes the public debt that households hold. */
  MEAN_ASSETS(
      run ->
          Double.isNaN(run.aggregate("public_debt")) ? Double.NaN : run.aggregate("mean_capital"),
      Display.of("Households' assets").withDebtOnly()),
  PUBLIC_DEBT(run -> run.aggregate("public_debt"), Display.of("Public debt").unlessZero()),
  INTEREST(run -> run.aggregate("interest"), Display.of("Interest on the debt").unlessZero()),
  DEFICIT(run -> run.aggregate("deficit"), Display.of("Deficit").withDebtOnly()),
  /** The age to which a newborn household can expect to live, as a mean over the types. */
  LIFE_EXPECTANCY(Measurements::lifeExpectancy, Display.of("Life expectancy"));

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
    return this == WELFARE_EFFECT
        || this == WELFARE_EFFECT_NEWBORN
        || this == WINNERS
        || this == MEAN_OWN_WELFARE_EFFECT;
  }

  /** Whether a key is that of a figure which only scenarios with neighbours have. */
  static boolean needsNeighbours(String key) {
    return key.equals(SAVING_RATE.toString()) || key.equals(NEIGHBOUR_CORRELATION.toString());
  }

  /**
   * Whether a key is that of a figure which only scenarios with neighbours, ages or public debt
   * have. The files of other scenarios leave it out.
   */
  public static boolean optional(String key) {
    return key.equals(Unchecked.BY_AGE)
        || EnumSet.range(SAVING_RATE, LIFE_EXPECTANCY).stream()
            .anyMatch(figure -> figure.toString().equals(key));
  }

  /**
   * Its name for people. Where there is public debt, that says whether it is of the firm's capital
   * or of households' assets.
   */
  public String named(String name, boolean publicDebt) {
    return !publicDebt
        ? name
        : this == MEAN_AGGREGATE_CAPITAL
            ? "Firm's capital K"
            : name.replace("of capital", "of assets");
  }

  /** The figure's key in {@code summary.json}, and its column in {@code sweep.csv}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
