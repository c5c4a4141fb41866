package dev.oikos.economy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stands for a continuum of one type's households by a few weighted rows, with no sampling error.
 *
 * <p>Capital above the borrowing limit is cut into cells, each twice as wide as the last. The
 * households of one own state and one cell are replaced by two rows, which have the same number,
 * mean, variance and skew (Gauss's rule). So the rarest state and the richest tail have rows, and
 * count in prices for no more than they should.
 *
 * @param types whether each type is stood for in this way. The others are a plain sample
 * @param finest the width of the first cell
 */
public record Quadrature(List<Boolean> types, double finest, int cells) {
  /** All of an economy's rows are evaluated in each period, so there are at most this many. */
  private static final int MOST_ROWS = 2048;

  /** A smaller population than this is so far from a continuum that it trains as it is. */
  private static final int LEAST_HOUSEHOLDS = 100;

  /** A row's weight and its first three moments, and its hours. */
  private static final int SUMS = 5;

  /**
   * The rule for a model. It leaves out types whose members differ in more than their capital and
   * own state, which no two rows could stand for. Where households see each other it leaves out
   * all, since a neighbour must be one household.
   *
   * @param usual a usual amount of capital
   * @param richest an amount that hardly any household reaches
   */
  public static Quadrature of(Model model, List<Survey> surveys, double usual, double richest) {
    double finest = usual / 32;
    // The last cell has no upper end, so it may begin well below the richest.
    int cells = 2 + Math.getExponent(richest / 32 / finest);
    List<Boolean> types = new ArrayList<>();
    int rows = 0;
    for (int type = 0; type < model.types().size(); type++) {
      Survey survey = surveys.isEmpty() ? Survey.NONE : surveys.get(type);
      boolean alike =
          survey.capitalProductivity().length + survey.labourProductivity().length == 0
              && model.behaviour(type).memory() == 0;
      types.add(
          model.households() >= LEAST_HOUSEHOLDS
              && !model.seesNeighbours()
              && rows <= MOST_ROWS
              && alike
              && model.atRisk(type));
      rows += types.get(type) ? 2 * cells * new OwnStates(model.processes(type)).count() : 0;
    }
    return new Quadrature(
        rows > MOST_ROWS ? Collections.nCopies(types.size(), false) : types, finest, cells);
  }

  public boolean covers(int type) {
    return types.get(type);
  }

  public boolean coversAllAtRisk(Model model) {
    return IntStream.range(0, types.size()).allMatch(type -> covers(type) || !model.atRisk(type));
  }

  /** How many rows stand for a type that it covers. */
  public int rows(Model model, int type) {
    return 2 * cells * new OwnStates(model.processes(type)).count();
  }

  /**
   * Lets the households of one economy draw their own shocks, and rewrites the rows that stand for
   * them. Row 2 (s × cells + c) and the next are those of own state s and cell c.
   *
   * @param first the economy's first row
   * @param chances from each own state to each next
   * @param least the least capital that is allowed
   */
  public void move(
      Columns households,
      int first,
      OwnStates states,
      double[][] chances,
      double least,
      boolean hoursChosen) {
    double[] capital = households.get(Column.CAPITAL);
    double[] weight = households.get(Column.WEIGHT);
    double[] hours = households.get(Column.LABOUR);
    double[][] sums = new double[chances.length][cells * SUMS];
    for (int row = 0; row < 2 * cells * chances.length; row++) {
      double above = (capital[first + row] - least) / finest;
      int cell = above < 1 ? 0 : Math.min(cells - 1, 1 + Math.getExponent(above));
      double[] own = sums[row / (2 * cells)];
      double term = weight[first + row];
      own[cell * SUMS + 4] += term * hours[first + row];
      for (int power = 0; power < 4; power++, term *= above) {
        own[cell * SUMS + power] += term;
      }
    }
    double[] mixed = new double[cells * SUMS];
    for (int to = 0; to < chances.length; to++) {
      Arrays.fill(mixed, 0);
      for (int from = 0; from < chances.length; from++) {
        for (int i = 0; i < mixed.length; i++) {
          mixed[i] += chances[from][to] * sums[from][i];
        }
      }
      for (int cell = 0, row = first + 2 * cells * to; cell < cells; cell++, row += 2) {
        place(mixed, cell, least, capital, weight, row);
        if (hoursChosen && weight[row] + weight[row + 1] > 0) {
          Arrays.fill(hours, row, row + 2, mixed[cell * SUMS + 4] / mixed[cell * SUMS]);
        }
        states.set(households, row, to);
        states.set(households, row + 1, to);
      }
    }
  }

  /** Writes the two rows that have a cell's moments. An empty cell's have no weight. */
  private void place(
      double[] sums, int cell, double least, double[] capital, double[] weight, int row) {
    int at = cell * SUMS;
    double mass = sums[at] > 1e-30 ? sums[at] : 0;
    double mean = mass > 0 ? sums[at + 1] / mass : Math.scalb(0.75, cell);
    double variance = mass > 0 ? sums[at + 2] / mass - mean * mean : 0;
    double below = 0;
    double above = 0;
    // A smaller variance leaves nothing but rounding in the skew.
    if (variance > 1e-8 * mean * mean) {
      double lean = (sums[at + 3] / mass - mean * (3 * variance + mean * mean)) / (2 * variance);
      double reach = Math.sqrt(variance + lean * lean);
      below = reach - lean;
      above = reach + lean;
    }
    capital[row] = least + finest * (mean >= 0 ? Math.max(0, mean - below) : mean - below);
    capital[row + 1] = least + finest * (mean + above);
    weight[row] = below + above > 0 ? mass * above / (below + above) : mass;
    weight[row + 1] = mass - weight[row];
  }
}
