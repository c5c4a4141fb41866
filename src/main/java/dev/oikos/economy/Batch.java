package dev.oikos.economy;

import org.jspecify.annotations.Nullable;

/**
 * Households of one type that decide together, with every {@link Column}, and few enough to stay in
 * cache. Its rows fall into segments, each a run of consecutive households of one economy.
 */
public final class Batch {
  public static final int ROWS = 256;

  public final Households columns = Households.blank(ROWS, PluginSpec.MOST_MEMORY, Column.ALL);

  // The same arrays, for loops over rows.
  public final double[] capital = columns.get(Column.CAPITAL);
  public final double[] labour = columns.get(Column.LABOUR);
  public final double[] capitalProductivity = columns.get(Column.CAPITAL_PRODUCTIVITY);
  public final double[] labourProductivity = columns.get(Column.LABOUR_PRODUCTIVITY);
  public final double[] productivityShock = columns.get(Column.PRODUCTIVITY_SHOCK);
  public final double[] discount = columns.get(Column.DISCOUNT);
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
  private final double[] strikes = new double[ROWS];
  private int segments;
  private @Nullable Notebook notebook;
  private @Nullable MarketView noted;
  private int @Nullable [] numbers;
  private @Nullable OwnStates crowd;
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

  /** Empties the batch. */
  public void begin(String newType, Preferences newPreferences, long newPeriod) {
    type = newType;
    preferences = newPreferences;
    period = newPeriod;
    segments = 0;
    numbers = null;
    crowd = null;
  }

  /** Empties the batch, for households of the same type and period as another's. */
  public void beginLike(Batch other) {
    begin(other.type, other.preferences, other.period);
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

  /** The same, for households whose capital an event that they expected has just scaled. */
  public void add(MarketView market, int firstHousehold, int count, double strike) {
    strikes[segments] = strike;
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
   * The rows' own states, if they are part of a large type whose members differ in nothing else but
   * capital.
   */
  public @Nullable OwnStates crowd() {
    return crowd;
  }

  void partOf(@Nullable OwnStates states) {
    crowd = states;
  }

  /** What a row's hour counts for: λ e. */
  public double productivity(int row) {
    return labourProductivity[row] * productivityShock[row];
  }

  /** A row's {@link Budget#marginalReturn}. */
  public double marginalReturn(int segment, int row) {
    return budget().marginalReturn(markets[segment].prices(), capitalProductivity[row]);
  }

  /** The factor by which an event that was expected has just scaled a segment's capital. */
  public double strike(int segment) {
    return strikes[segment];
  }

  /**
   * What one more unit saved in the last period has come to. A debt that was scaled to the limit
   * would be no less.
   */
  public double returnOnSaving(int segment, int row) {
    boolean cut =
        strikes[segment] > 1 && capital[row] < 0 && capital[row] <= budget().leastCapital();
    return cut ? 0 : strikes[segment] * marginalReturn(segment, row);
  }

  /** Keeps what households in one market record, or with nulls nothing. */
  public void keepRecords(@Nullable Notebook in, @Nullable MarketView of) {
    notebook = in;
    noted = of;
  }

  void record(int segment, String name, double value) {
    if (notebook != null && markets[segment] == noted) {
      notebook.add(name, value);
    }
  }

  /** A row's {@link Budget#marginalPay}. */
  public double marginalPay(int segment, int row) {
    return budget().marginalPay(markets[segment].prices(), labour[row], productivity(row));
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

  long period() {
    return period;
  }

  public String type() {
    return type;
  }
}
