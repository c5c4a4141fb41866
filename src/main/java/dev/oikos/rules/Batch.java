package dev.oikos.rules;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Variable;
import java.util.Arrays;

/**
 * Households of one type that decide together: a record of arrays, small enough to stay in cache.
 * Its rows fall into segments, each a run of consecutive households of one economy.
 */
public final class Batch {
  public static final int ROWS = 256;

  public final double[] capital = new double[ROWS];
  public final double[] labour = new double[ROWS];
  public final double[] capitalProductivity = new double[ROWS];
  public final double[] labourProductivity = new double[ROWS];
  public final double[] wealth = new double[ROWS];
  public final double[] fraction = new double[ROWS];
  public final double[] nextLabour = new double[ROWS];

  /** Each row's memory, one after the other. */
  public final double[] memory = new double[ROWS * Catalogue.MOST_MEMORY];

  private final double[] consumed = new double[ROWS];
  private final Economy economy;
  private final int[] starts = new int[ROWS + 1];
  private final int[] firstHouseholds = new int[ROWS];
  private final Quote[] quotes = new Quote[ROWS];
  private int segments;
  private long period;
  private String type = "";
  private Preferences preferences = new Preferences(0, 0, 1);

  public Batch(Economy economy) {
    this.economy = economy;
  }

  /** Empties the batch. */
  public void begin(String newType, Preferences newPreferences, long newPeriod) {
    type = newType;
    preferences = newPreferences;
    period = newPeriod;
    segments = 0;
  }

  /** Adds a segment whose capital, labour and productivities are in place, and finds its wealth. */
  public void add(Quote quote, int firstHousehold, int count) {
    int from = starts[segments];
    quotes[segments] = quote;
    firstHouseholds[segments] = firstHousehold;
    starts[++segments] = from + count;
    findWealth(quote.prices(), from, from + count);
  }

  private void findWealth(Prices prices, int from, int to) {
    for (int row = from; row < to; row++) {
      wealth[row] =
          economy.wealth(
              prices, capital[row], labour[row], capitalProductivity[row], labourProductivity[row]);
    }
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

  public Quote quote(int segment) {
    return quotes[segment];
  }

  /** A row's number in the whole population. */
  public int household(int segment, int row) {
    return firstHouseholds[segment] + row - starts[segment];
  }

  /** Replaces some rows' capital with what they save, and returns an array of what they consume. */
  public double[] consume(int from, int to) {
    for (int row = from; row < to; row++) {
      double consumption = fraction[row] * wealth[row];
      consumed[row] = consumption;
      capital[row] = wealth[row] - consumption;
    }
    return consumed;
  }

  public double consumption(int row) {
    return fraction[row] * wealth[row];
  }

  double income(int segment, int row) {
    return labourIncome(segment, row)
        + capitalProductivity[row] * quotes[segment].prices().rentalRate() * capital[row];
  }

  double labourIncome(int segment, int row) {
    return Economy.labourIncome(quotes[segment].prices(), labour[row], labourProductivity[row]);
  }

  public Economy economy() {
    return economy;
  }

  public Preferences preferences() {
    return preferences;
  }

  long period() {
    return period;
  }

  String type() {
    return type;
  }

  /**
   * One variable for every row: one of the batch's own arrays, or else the spare one, filled.
   *
   * @param shifted whether the observer sees the events' shift of technology by itself
   */
  public double[] column(Variable variable, boolean shifted, double[] spare) {
    return switch (variable) {
      case CAPITAL -> capital;
      case LABOUR -> labour;
      case CAPITAL_PRODUCTIVITY -> capitalProductivity;
      case LABOUR_PRODUCTIVITY -> labourProductivity;
      default -> {
        for (int segment = 0; segment < segments; segment++) {
          double value = quotes[segment].common(variable, preferences, shifted);
          Arrays.fill(spare, starts[segment], starts[segment + 1], value);
        }
        yield spare;
      }
    };
  }
}
