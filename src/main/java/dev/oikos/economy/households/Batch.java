package dev.oikos.economy.households;

import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Life;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.plugin.RecordedValues;
import dev.oikos.model.links.Sight;
import dev.oikos.plugin.PluginSpec;
import org.jspecify.annotations.Nullable;

/**
 * A few hundred households of one type that decide together, with all that their behaviour may ask:
 * the market of each segment, who they are, and what they remember and see. A batch is small enough
 * to stay in the processor's cache, and is filled again and again.
 */
public final class Batch extends HouseholdArrays {
  public static final int ROWS = 256;

  public final Households columns;
  public final double[] memory;

  private final int[] firstHouseholds = new int[ROWS];
  private final MarketView[] markets = new MarketView[ROWS];

  private int firstRow;
  private int members;
  private @Nullable RecordedValues records;
  private @Nullable MarketView noted;
  private int @Nullable [] numbers;
  private @Nullable OwnStates interpolatedStates;
  private @Nullable Sight sight;
  private Life life = Life.ENDLESS;
  private long period;
  private String type = "";
  private Preferences preferences = new Preferences(0, 0, 1);

  public Batch(Economy economy) {
    this(economy, Households.blank(ROWS, PluginSpec.MOST_MEMORY, Column.ALL));
  }

  private Batch(Economy economy, Households columns) {
    super(economy, columns);
    this.columns = columns;
    memory = get(Column.MEMORY);
  }

  /** Empties the batch, for households of one of a model's types. */
  public void begin(Model model, int ofType, long newPeriod) {
    TypeSpec spec = model.types().get(ofType);
    begin(spec.name(), spec.preferences(), model.life(ofType), newPeriod);
  }

  private void begin(String newType, Preferences newPreferences, Life newLife, long newPeriod) {
    life = newLife;
    type = newType;
    preferences = newPreferences;
    period = newPeriod;
    clear();
    numbers = null;
    placeInBlock(0, 0, null);
  }

  /** Empties the batch, for households of the same type and period as another's. */
  public void beginLike(Batch other) {
    begin(other.type, other.preferences, other.life, other.period);
  }

  /** Takes some rows of another batch as its first ones, without their memory. */
  public void take(Batch other, int[] rows, int count) {
    for (Column column : Column.ALL) {
      double[] source = other.get(column);
      double[] target = get(column);
      for (int i = 0; i < count && target != memory; i++) {
        target[i] = source[rows[i]];
      }
    }
  }

  /** Makes the next so many rows a segment. */
  public void add(MarketView market, int firstHousehold, int count) {
    add(market, firstHousehold, count, 1);
  }

  /** Adds a segment whose capital an expected event scales by a factor. */
  public void add(MarketView market, int firstHousehold, int count, double capitalFactor) {
    markets[segments()] = market;
    firstHouseholds[segments()] = firstHousehold;
    add(life, preferences, market.prices(), count, capitalFactor);
  }

  public MarketView market(int segment) {
    return markets[segment];
  }

  /** A row's number in the whole population. */
  public int household(int segment, int row) {
    return numbers != null ? numbers[row] : firstHouseholds[segment] + row - start(segment);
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

  /** Whether its rows are those of a block, and not ones that a check has made up. */
  boolean isOfBlock() {
    return members > 0;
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
    return isOfBlock() ? (firstRow + start(segment)) / members : 0;
  }

  public Life life() {
    return life;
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
