package dev.oikos.economy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stands for a continuum of one type's households by a few weighted rows, with no sampling error.
 *
 * <p>Capital above the borrowing limit is cut into cells, each twice as wide as the last. The
 * households of one own state and one cell are replaced by two rows, which have the same number,
 * mean, variance and skew (Gauss's rule). So the rarest state and the richest tail have rows, and
 * count in prices for no more than they should. Where households age, each age has rows of its own,
 * in two cells or one.
 *
 * @param types whether each type is stood for in this way. The others are a plain sample
 * @param finest the width of the first cell
 */
public record Quadrature(List<Boolean> types, double finest, int cells) {
  /** All of an economy's rows are evaluated in each period, so there are at most this many. */
  private static final int MOST_ROWS = 2048;

  private static final int MOST_ROWS_WITH_AGES = 24_000;

  /** A smaller population than this is so far from a continuum that it trains as it is. */
  private static final int LEAST_HOUSEHOLDS = 100;

  /**
   * The rule for a model, which covers all the types that it can within a number of rows. It leaves
   * out types whose members differ in more than their capital and own state, which no two rows
   * could stand for. Where households see each other it leaves out all, since a neighbour must be
   * one household.
   *
   * @param usual a usual amount of capital
   * @param richest an amount that hardly any household reaches
   */
  public static Quadrature of(Model model, List<Survey> surveys, double usual, double richest) {
    double finest = usual / (model.hasLife() ? 2 : 32);
    // The last cell has no upper end, so it may begin well below the richest.
    int cells =
        model.hasLife() ? cellsAtEachAge(model) : 2 + Math.getExponent(richest / 32 / finest);
    int mostRows = model.hasLife() ? MOST_ROWS_WITH_AGES : MOST_ROWS;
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
              && rows <= mostRows
              && alike
              && model.atRisk(type));
      rows += types.get(type) ? cells * rowsInEachCell(model, type) : 0;
    }
    return new Quadrature(
        rows > mostRows ? Collections.nCopies(types.size(), false) : types, finest, cells);
  }

  private static int cellsAtEachAge(Model model) {
    int rows = IntStream.range(0, model.types().size()).map(t -> rowsInEachCell(model, t)).sum();
    // Two cells bring K a few tenths of a per cent nearer than one, and take twice as long. Events
    // need about twice as many training economies, so each may then have half as many rows.
    return rows > (model.events().isEmpty() ? MOST_ROWS : MOST_ROWS / 2) ? 1 : 2;
  }

  private static int rowsInEachCell(Model model, int type) {
    return 2 * new OwnStates(model.processes(type)).count() * model.ages(type);
  }

  public boolean covers(int type) {
    return types.get(type);
  }

  public boolean coversAllAtRisk(Model model) {
    return IntStream.range(0, types.size()).allMatch(type -> covers(type) || !model.atRisk(type));
  }

  /** How many rows stand for a type that it covers. */
  public int rows(Model model, int type) {
    return cells * rowsInEachCell(model, type);
  }

  /** The cell of an amount of capital above the least, in units of the finest cell. */
  int cell(double above) {
    return above < 1 ? 0 : Math.min(cells - 1, 1 + Math.getExponent(above));
  }
}
