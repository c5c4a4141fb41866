package dev.oikos.economy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Some households in one period, as one array for each {@link Column}, and the steps of their
 * transition. The simulation, the learners, the Euler errors and the grid all hold households in
 * this form, and take them through the same steps:
 *
 * <ol>
 *   <li>{@link #receiveIncome} gives each its wealth;
 *   <li>once it has chosen its {@link #fraction} and {@link #nextLabour}, it does {@link #consume},
 *       {@link #save} and {@link #growOlder};
 *   <li>in the next period it has another of its {@link OwnStates}, and events {@link
 *       #scaleCapital}.
 * </ol>
 *
 * <p>The rows fall into segments. A segment is a run of households with the same life and
 * preferences, who face the same prices.
 */
public class HouseholdArrays implements Columns {
  /** What a household is, as opposed to what it works out and chooses in a period. */
  private static final List<Column> STATE =
      Stream.concat(Stream.of(Column.CAPITAL, Column.LABOUR, Column.AGE), Column.TRAITS.stream())
          .toList();

  // The columns by name, for loops over rows.
  public final double[] capital;
  public final double[] labour;
  public final double[] capitalProductivity;
  public final double[] labourProductivity;
  public final double[] productivityShock;
  public final double[] discount;
  public final double[] age;
  public final double[] wealth;
  public final double[] fraction;
  public final double[] nextLabour;
  public final double[] consumption;

  private final Economy economy;
  private final Budget budget;
  private final double[][] columns;
  private final double[][] state;
  private final int[] segmentOf;

  // For each segment: its first row, and what its households have in common.
  private final int[] starts;
  private final Prices[] prices;
  private final Life[] lives;
  private final Preferences[] tastes;
  private final double[] capitalFactors;
  private int segments;

  /** Until some household ages, no loop need look up lives. */
  private boolean ages;

  /** Has room for so many households. */
  public HouseholdArrays(Economy economy, int capacity) {
    this(economy, column -> new double[capacity]);
  }

  /** Takes over some columns, whose length is its capacity. */
  protected HouseholdArrays(Economy economy, Columns arrays) {
    this.economy = economy;
    budget = economy.budget();
    columns = Column.ALL.stream().map(arrays::get).toArray(double[][]::new);
    state = STATE.stream().map(this::get).toArray(double[][]::new);
    capital = get(Column.CAPITAL);
    labour = get(Column.LABOUR);
    capitalProductivity = get(Column.CAPITAL_PRODUCTIVITY);
    labourProductivity = get(Column.LABOUR_PRODUCTIVITY);
    productivityShock = get(Column.PRODUCTIVITY_SHOCK);
    discount = get(Column.DISCOUNT);
    age = get(Column.AGE);
    wealth = get(Column.WEALTH);
    fraction = get(Column.CONSUMPTION_FRACTION);
    nextLabour = get(Column.NEXT_LABOUR);
    consumption = get(Column.CONSUMPTION);
    segmentOf = new int[capital.length];
    starts = new int[capital.length + 1];
    prices = new Prices[capital.length];
    lives = new Life[capital.length];
    tastes = new Preferences[capital.length];
    capitalFactors = new double[capital.length];
  }

  /** A type's households in each of their own states at each age. The own state changes faster. */
  public static HouseholdArrays ofEachState(Model model, int type, Prices prices) {
    OwnStates states = new OwnStates(model.processes(type));
    HouseholdArrays all = new HouseholdArrays(model.economy(), model.ages(type) * states.count());
    while (!all.isFull()) {
      int row = all.add(model, type, prices);
      states.set(all, row, row % states.count());
      all.age[row] += row / states.count();
    }
    return all;
  }

  /** One household that does not age, without a shock to its productivity. */
  public static HouseholdArrays ofOne(
      Economy economy, Preferences preferences, Prices prices, double kappa, double lambda) {
    HouseholdArrays one = new HouseholdArrays(economy, 1);
    one.add(Life.ENDLESS, preferences, prices, 1, 1);
    one.capitalProductivity[0] = kappa;
    one.labourProductivity[0] = lambda;
    one.productivityShock[0] = 1;
    one.discount[0] = preferences.discount();
    return one;
  }

  /** Sets what a row holds, works and consumes, and returns these households. */
  public final HouseholdArrays with(int row, double held, double hours, double consumed) {
    capital[row] = held;
    labour[row] = hours;
    consumption[row] = consumed;
    return this;
  }

  @Override
  public final double[] get(Column column) {
    return columns[column.ordinal()];
  }

  public final void clear() {
    segments = 0;
  }

  /**
   * Makes the next so many rows a segment, as they are, and returns the first.
   *
   * @param capitalFactor by which an event that they expected scales their capital in this period
   */
  public final int add(
      Life life, Preferences preferences, Prices at, int count, double capitalFactor) {
    int first = rows();
    Arrays.fill(segmentOf, first, first + count, segments);
    prices[segments] = at;
    lives[segments] = life;
    tastes[segments] = preferences;
    capitalFactors[segments] = capitalFactor;
    starts[++segments] = first + count;
    ages |= life.ends();
    return first;
  }

  /** Adds a newborn with its type's traits and hours and no capital, and returns its row. */
  public final int add(Model model, int type, Prices at) {
    TypeSpec spec = model.types().get(type);
    int row = add(model.life(type), spec.preferences(), at, 1, 1);
    for (Column trait : Column.TRAITS) {
      get(trait)[row] = trait.of(spec);
    }
    capital[row] = 0;
    labour[row] = economy.labour().hoursOr(spec.initialLabour());
    age[row] = life(row).firstAge();
    return row;
  }

  /** Adds a segment of so many copies of a household, and returns the row of the first. */
  public final int addCopies(
      HouseholdArrays of, int row, Prices at, int count, double capitalFactor) {
    int first = add(of.life(row), of.preferences(row), at, count, capitalFactor);
    for (int column = 0; column < state.length; column++) {
      Arrays.fill(state[column], first, first + count, of.state[column][row]);
    }
    return first;
  }

  public final int rows() {
    return starts[segments];
  }

  public final boolean isFull() {
    return rows() == capital.length;
  }

  public final int segments() {
    return segments;
  }

  public final int start(int segment) {
    return starts[segment];
  }

  public final int end(int segment) {
    return starts[segment + 1];
  }

  public final Economy economy() {
    return economy;
  }

  public final Budget budget() {
    return budget;
  }

  /** Works out each household's wealth from its capital, its labour and the prices. */
  public final void receiveIncome() {
    for (int segment = 0; segment < segments; segment++) {
      receiveIncome(prices[segment], starts[segment], starts[segment + 1]);
    }
  }

  /** A quicker {@link #receiveIncome} for one segment whose rows differ only in their capital. */
  public final void receiveIncomeAlike() {
    Prices at = prices[0];
    double earned = labourIncome(at, 0);
    double kappa = capitalProductivity[0];
    for (int row = 0, end = rows(); row < end; row++) {
      wealth[row] = budget.wealth(at, earned, capital[row], kappa);
    }
  }

  private void receiveIncome(Prices at, int from, int to) {
    if (ages) {
      for (int row = from; row < to; row++) {
        // The job or the hours that the retired would have had count for nothing.
        labour[row] = retired(row) ? 0 : labour[row];
        wealth[row] =
            budget.wealth(at, labourIncome(at, row), capital[row], capitalProductivity[row]);
      }
      return;
    }
    // Without the look-ups by age, this loop is vectorised.
    for (int row = from; row < to; row++) {
      double lambda = labourProductivity[row] * productivityShock[row];
      wealth[row] = budget.wealth(at, capital[row], labour[row], capitalProductivity[row], lambda);
    }
  }

  /** Raises to 1 the fractions of those who are sure to die, and so have nothing to save for. */
  public final void leaveNothing(double[] fractions) {
    for (int row = 0, end = ages ? rows() : 0; row < end; row++) {
      fractions[row] = survival(row) == 0 ? 1 : fractions[row];
    }
  }

  /** Each household consumes its fraction of its resources. */
  public final void consume() {
    for (int row = 0, end = rows(); row < end; row++) {
      consumption[row] = budget.consumption(fraction[row], wealth[row]);
    }
  }

  /** Replaces each household's capital with what it saved, and its hours with those it chose. */
  public final void save() {
    for (int row = 0, end = rows(); row < end; row++) {
      capital[row] = budget.saving(wealth[row], consumption[row]);
    }
    if (economy.labourIsChosen()) {
      System.arraycopy(nextLabour, 0, labour, 0, rows());
    }
  }

  /** Gives each household the age that it has if it lives on. */
  public final void growOlder() {
    for (int row = 0, end = ages ? rows() : 0; row < end; row++) {
      age[row] = life(row).next(age[row]);
    }
  }

  /** Lets the events that open this period scale what each household saved in the last. */
  public final void scaleCapital() {
    for (int segment = 0; segment < segments; segment++) {
      budget.scaleCapital(capital, starts[segment], starts[segment + 1], capitalFactors[segment]);
    }
  }

  public final Prices prices(int row) {
    return prices[segmentOf[row]];
  }

  public final Life life(int row) {
    return lives[segmentOf[row]];
  }

  /** Its type's preferences. Each row's own discount factor is in its column. */
  public final Preferences preferences(int row) {
    return tastes[segmentOf[row]];
  }

  /** The factor by which an event that it expected has just scaled a row's capital. */
  public final double capitalFactor(int row) {
    return capitalFactors[segmentOf[row]];
  }

  public final boolean retired(int row) {
    return ages && life(row).retired(age[row]);
  }

  /** A row's chance of living into the next period, s. */
  public final double survival(int row) {
    return ages ? life(row).survival(age[row]) : 1;
  }

  /** What the next period counts for against this one: β s. */
  public final double effectiveDiscount(int row) {
    return discount[row] * survival(row);
  }

  /** A row's {@link Life#productivity}, which without ages is λ e. */
  public final double productivity(int row) {
    return ages
        ? life(row).productivity(age[row], labourProductivity[row], productivityShock[row])
        : labourProductivity[row] * productivityShock[row];
  }

  /** A row's {@link Budget#labourIncome} at some prices. */
  public final double labourIncome(Prices at, int row) {
    return budget.labourIncome(at, labour[row], productivity(row), retired(row));
  }

  /** A row's {@link Budget#income} at some prices. */
  public final double income(Prices at, int row) {
    return budget.income(at, labourIncome(at, row), capital[row], capitalProductivity[row]);
  }

  /** A row's {@link Budget#marginalReturn}. */
  public final double marginalReturn(int row) {
    return budget.marginalReturn(prices(row), capital[row], capitalProductivity[row]);
  }

  /** A row's {@link Budget#returnOnSaving}. */
  public final double returnOnSaving(int row) {
    return budget.returnOnSaving(
        prices(row), capital[row], capitalProductivity[row], capitalFactor(row));
  }

  /** A row's {@link Budget#marginalPay}. */
  public final double marginalPay(int row) {
    return retired(row) ? 0 : budget.marginalPay(prices(row), labour[row], productivity(row));
  }
}
