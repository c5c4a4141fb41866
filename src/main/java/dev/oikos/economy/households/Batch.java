package dev.oikos.economy.households;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Life;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.PluginSpec;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.plugin.RecordedValues;
import dev.oikos.model.links.Sight;
import org.jspecify.annotations.Nullable;

/**
 * A few hundred households of one type that decide together, with an array for every {@link
 * Column}. A batch is small enough to stay in the processor's cache, and is filled again and again.
 *
 * <p>Its rows fall into segments. A segment is a run of consecutive households of one economy, who
 * therefore face the same prices.
 */
public final class Batch {
  public static final int ROWS = 256;

  public final Households columns = Households.blank(ROWS, PluginSpec.MOST_MEMORY, Column.ALL);

  // The arrays of those columns by name, for loops over rows.
  public final double[] capital = columns.get(Column.CAPITAL);
  public final double[] labour = columns.get(Column.LABOUR);
  public final double[] capitalProductivity = columns.get(Column.CAPITAL_PRODUCTIVITY);
  public final double[] labourProductivity = columns.get(Column.LABOUR_PRODUCTIVITY);
  public final double[] productivityShock = columns.get(Column.PRODUCTIVITY_SHOCK);
  public final double[] discount = columns.get(Column.DISCOUNT);
  public final double[] age = columns.get(Column.AGE);
  public final double[] memory = columns.get(Column.MEMORY);
  public final double[] wealth = columns.get(Column.WEALTH);
  public final double[] fraction = columns.get(Column.CONSUMPTION_FRACTION);
  public final double[] nextLabour = columns.get(Column.NEXT_LABOUR);
  public final double[] consumption = columns.get(Column.CONSUMPTION);

  private final double[][] byOrdinal =
      Column.ALL.stream().map(columns::get).toArray(double[][]::new);
  private final Economy economy;
  private final int[] starts = new int[ROWS + 1];
  private final int[] firstHouseholds = new int[ROWS];
  private final MarketView[] markets = new MarketView[ROWS];
  private final double[] capitalFactors = new double[ROWS];
  private int segments;
  private int firstRow;
  private int members = Integer.MAX_VALUE;
  private @Nullable RecordedValues records;
  private @Nullable MarketView noted;
  private int @Nullable [] numbers;
  private @Nullable OwnStates interpolatedStates;
  private @Nullable Sight sight;
  private @Nullable Life life;
  private long period;
  private String type = "";
  private Preferences preferences = new Preferences(0, 0, 1);

  public Batch(Economy economy) {
    this.economy = economy;
  }

  /** A column's own array. */
  public double[] get(Column column) {
    return byOrdinal[column.ordinal()];
  }

  /** Empties the batch, for households of one of a model's types. */
  public void begin(Model model, int ofType, long newPeriod) {
    TypeSpec spec = model.types().get(ofType);
    begin(spec.name(), spec.preferences(), model.life(ofType), newPeriod);
  }

  private void begin(
      String newType, Preferences newPreferences, @Nullable Life newLife, long newPeriod) {
    life = newLife;
    type = newType;
    preferences = newPreferences;
    period = newPeriod;
    segments = 0;
    numbers = null;
    interpolatedStates = null;
  }

  /** Empties the batch, for households of the same type and period as another's. */
  public void beginLike(Batch other) {
    begin(other.type, other.preferences, other.life, other.period);
  }

  /** Takes some rows of another batch as its first ones, without their memory. */
  public void take(Batch other, int[] rows, int count) {
    for (int column = 0; column < byOrdinal.length; column++) {
      double[] source = other.byOrdinal[column];
      double[] target = byOrdinal[column];
      for (int i = 0; i < count && target != memory; i++) {
        target[i] = source[rows[i]];
      }
    }
  }

  /** Makes the next so many rows a segment. */
  public void add(MarketView market, int firstHousehold, int count) {
    add(market, firstHousehold, count, 1);
  }

  /** Likewise, for households whose capital an expected event has just scaled by a factor. */
  public void add(MarketView market, int firstHousehold, int count, double capitalFactor) {
    capitalFactors[segments] = capitalFactor;
    markets[segments] = market;
    firstHouseholds[segments] = firstHousehold;
    starts[segments + 1] = starts[segments] + count;
    segments++;
  }

  public int rows() {
    return starts[segments];
  }

  public int segments() {
    return segments;
  }

  public int start(int segment) {
    return starts[segment];
  }

  public int end(int segment) {
    return starts[segment + 1];
  }

  public MarketView market(int segment) {
    return markets[segment];
  }

  /** A row's number in the whole population. */
  public int household(int segment, int row) {
    return numbers != null ? numbers[row] : firstHouseholds[segment] + row - starts[segment];
  }

  /** Gives each row its number, where the rows are not consecutive households. */
  public void number(int[] ofRows) {
    numbers = ofRows;
  }

  /**
   * The states that the rows' own shocks can be in, if their type is so large and so uniform that
   * its policy is worth interpolating. Otherwise null.
   */
  public @Nullable OwnStates interpolatedStates() {
    return interpolatedStates;
  }

  /**
   * Says where in a block the rows come from, and whether their type is large enough to interpolate
   * its policy.
   */
  void placeInBlock(int firstBlockRow, int membersInEachEconomy, @Nullable OwnStates states) {
    firstRow = firstBlockRow;
    members = membersInEachEconomy;
    interpolatedStates = states;
  }

  /** The row of its block at which the batch begins. */
  public int firstRow() {
    return firstRow;
  }

  /**
   * The number of the economy that a segment lives in, among those that its block runs side by
   * side.
   */
  public int economyOf(int segment) {
    return (firstRow + starts[segment]) / members;
  }

  /** A row's labour productivity with its shock, λ e, or its {@link Life#productivity}. */
  public double productivity(int row) {
    return life == null
        ? labourProductivity[row] * productivityShock[row]
        : life.productivity(age[row], labourProductivity[row], productivityShock[row]);
  }

  /** Null if the households do not age. */
  public @Nullable Life life() {
    return life;
  }

  public boolean retired(int row) {
    return life != null && life.retired(age[row]);
  }

  /** A row's chance of living into the next period. */
  public double survival(int row) {
    return life == null ? 1 : life.survival(age[row]);
  }

  /** A row's {@link Budget#labourIncome} at some prices. */
  public double labourIncome(Prices prices, int row) {
    return budget().labourIncome(prices, labour[row], productivity(row), retired(row));
  }

  /** A row's {@link Budget#income}. */
  public double income(int segment, int row) {
    Prices prices = markets[segment].prices();
    return budget()
        .income(prices, labourIncome(prices, row), capital[row], capitalProductivity[row]);
  }

  /**
   * Says what its households see of their neighbours, until this is called again. With null they
   * see nobody.
   */
  public void see(@Nullable Sight ofNeighbours) {
    sight = ofNeighbours;
  }

  @Nullable Sight sight() {
    return sight;
  }

  /** A row's {@link Budget#marginalReturn}. */
  public double marginalReturn(int segment, int row) {
    return budget()
        .marginalReturn(markets[segment].prices(), capital[row], capitalProductivity[row]);
  }

  /** The factor by which an event that was expected has just scaled a segment's capital. */
  public double capitalFactor(int segment) {
    return capitalFactors[segment];
  }

  /** A row's {@link Budget#returnOnSaving}. */
  public double returnOnSaving(int segment, int row) {
    return budget()
        .returnOnSaving(
            markets[segment].prices(),
            capital[row],
            capitalProductivity[row],
            capitalFactors[segment]);
  }

  /**
   * Says where to keep what behaviours record, and for the households of which market. With nulls,
   * nothing is kept.
   */
  public void keepRecords(@Nullable RecordedValues in, @Nullable MarketView of) {
    records = in;
    noted = of;
  }

  void record(int segment, String name, double value) {
    if (records != null && markets[segment] == noted) {
      records.add(name, value);
    }
  }

  /** A row's {@link Budget#marginalPay}. */
  public double marginalPay(int segment, int row) {
    return retired(row)
        ? 0
        : budget().marginalPay(markets[segment].prices(), labour[row], productivity(row));
  }

  public Economy economy() {
    return economy;
  }

  public Budget budget() {
    return economy.budget();
  }

  /** The type's preferences. Each row's own discount factor is in its column. */
  public Preferences preferences() {
    return preferences;
  }

  public long period() {
    return period;
  }

  public String type() {
    return type;
  }
}
