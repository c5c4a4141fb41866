package dev.oikos.economy.learning;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Columns;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.economy.TypeSpec;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.policy.Input;
import java.util.Arrays;
import java.util.List;

/**
 * Households that a learner has made up, each in one of its stored markets. It grows as need be.
 */
final class DrawnHouseholds implements Columns, InputEncoder.States {
  private final Model model;
  private final Situations situations;
  private final List<Feature> variables;
  private final InputEncoder encoder;
  private final double[][] columns = new double[Column.ALL.size()][0];
  private int[] types = new int[0];
  private int[] markets = new int[0];
  private int rows;

  DrawnHouseholds(Model model, Situations situations, List<Input> inputs) {
    this.model = model;
    this.situations = situations;
    variables = Feature.of(inputs);
    encoder = new InputEncoder(inputs);
  }

  void clear() {
    rows = 0;
  }

  int rows() {
    return rows;
  }

  /** Adds a household with its type's traits and hours, and returns its row. */
  int add(int type, int market, double capital, double kappa, double lambda, double labour) {
    if (rows == types.length) {
      int room = Math.max(256, 2 * rows);
      Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], room));
      types = Arrays.copyOf(types, room);
      markets = Arrays.copyOf(markets, room);
    }
    TypeSpec spec = model.types().get(type);
    types[rows] = type;
    markets[rows] = market;
    get(Column.CAPITAL)[rows] = capital;
    get(Column.LABOUR)[rows] = labour;
    get(Column.CAPITAL_PRODUCTIVITY)[rows] = kappa;
    get(Column.LABOUR_PRODUCTIVITY)[rows] = lambda;
    get(Column.PRODUCTIVITY_SHOCK)[rows] = 1;
    get(Column.RISK_GROUP)[rows] = spec.riskGroup();
    get(Column.DISCOUNT)[rows] = spec.preferences().discount();
    return rows++;
  }

  /** Puts a row into an own state, at an age. */
  void place(int row, OwnStates states, int state, double age) {
    states.set(this, row, state);
    get(Column.AGE)[row] = age;
    if (retired(row)) {
      get(Column.LABOUR)[row] = 0;
    }
  }

  boolean retired(int row) {
    Life life = model.life(types[row]);
    return life != null && life.retired(get(Column.AGE)[row]);
  }

  /** The chance of living into the next period. */
  double survival(int row) {
    Life life = model.life(types[row]);
    return life == null ? 1 : life.survival(get(Column.AGE)[row]);
  }

  @Override
  public double[] get(Column column) {
    return columns[column.ordinal()];
  }

  int type(int row) {
    return types[row];
  }

  Preferences preferences(int row) {
    return model.types().get(types[row]).preferences();
  }

  Prices prices(int row) {
    return situations.prices(markets[row]);
  }

  /** λ e, or its {@link Life#productivity}. */
  double productivity(int row) {
    Life life = model.life(types[row]);
    double lambda = get(Column.LABOUR_PRODUCTIVITY)[row];
    double shock = get(Column.PRODUCTIVITY_SHOCK)[row];
    return life == null ? lambda * shock : life.productivity(get(Column.AGE)[row], lambda, shock);
  }

  double wealth(int row) {
    Budget budget = model.economy().budget();
    Prices prices = prices(row);
    return budget.wealth(
        prices,
        budget.labourIncome(prices, get(Column.LABOUR)[row], productivity(row), retired(row)),
        get(Column.CAPITAL)[row],
        get(Column.CAPITAL_PRODUCTIVITY)[row]);
  }

  @Override
  public double[] read(Feature variable, double[] spare) {
    Column own = variable.ownColumn();
    if (own != null) {
      return get(own);
    }
    if (variable.followsFromAge()) {
      for (int row = 0; row < rows; row++) {
        spare[row] = variable.atAge(model.life(types[row]), get(Column.AGE)[row]);
      }
      return spare;
    }
    int input = variables.indexOf(variable);
    boolean trait = variable.isTrait();
    for (int row = 0; row < rows; row++) {
      spare[row] =
          trait ? variable.ofPreferences(preferences(row)) : situations.seen(markets[row], input);
    }
    return spare;
  }

  /** Fills a network's inputs with what they observe, and returns those. */
  Matrix observe(Network network) {
    Matrix inputs = network.inputs(rows);
    encoder.observe(this, inputs);
    return inputs;
  }
}
