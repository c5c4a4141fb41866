package dev.oikos.economy;

import java.util.Arrays;

/**
 * The rows of a {@link Quadrature} that stand for one type in one economy. Row 2 ((a × states + s)
 * × cells + c) and the next are those of the a-th age, own state s and cell c.
 *
 * @param first the economy's first row
 * @param least the least capital that is allowed
 */
public record QuadratureRows(
    Quadrature rule,
    Columns households,
    int first,
    OwnStates states,
    double least,
    boolean hoursChosen) {
  /** A row's weight and its first three moments, and its hours. */
  private static final int SUMS = 5;

  /**
   * Lets households that do not age draw their own shocks, given the chances from each state to
   * each next.
   */
  public void move(double[][] chances) {
    write(0, chances, sums(0), 1);
  }

  /**
   * Lets households age, die and draw their shocks. Returns the sums of what none of them holds any
   * more.
   */
  public Supply.Departures age(double[][] chances, Births births) {
    Life life = births.life();
    double[] capital = households.get(Column.CAPITAL);
    double[] weight = households.get(Column.WEIGHT);
    double[] newborn = new double[rule.cells() * SUMS];
    double estates = 0;
    double carriedOff = 0;
    for (int age = life.lastAge(); age >= life.firstAge(); age--) {
      int position = life.position(age);
      double dies = life.chance(Life.Fate.DIES, age);
      double leaves = life.chance(Life.Fate.LEAVES, age);
      double all = 0;
      for (int row = start(position); row < start(position + 1); row++) {
        add(newborn, dies * weight[row], births.inheritance(capital[row]), births.hours());
        estates += births.estates(dies * weight[row], capital[row]);
        carriedOff += leaves * weight[row] * capital[row];
        all += weight[row];
      }
      add(newborn, leaves * all, 0, births.hours());
      if (age < life.lastAge()) {
        write(position + 1, chances, sums(position), life.chance(Life.Fate.LIVES_ON, age));
      }
    }
    write(0, new double[][] {births.chances()}, new double[][] {newborn}, 1);
    return new Supply.Departures(estates, carriedOff);
  }

  /** Spreads the rows' capital alike over all ages and own states, each in its stationary share. */
  public void spreadOver(Life life, double technology) {
    double[] all = new double[rule.cells() * SUMS];
    for (int row = first; row < start(life.ages()); row++) {
      add(all, row);
    }
    double[] ages = households.get(Column.AGE);
    double[] shares = life.shares();
    double[][] byAge = states.byAge(life, technology);
    for (int position = 0; position < shares.length; position++) {
      write(position, new double[][] {byAge[position]}, new double[][] {all}, shares[position]);
      Arrays.fill(ages, start(position), start(position + 1), life.firstAge() + position);
    }
  }

  /** The first row of an age, given its position. */
  private int start(int position) {
    return first + 2 * rule.cells() * states.count() * position;
  }

  /** The sums of each cell, for each own state of one age. */
  private double[][] sums(int position) {
    double[][] sums = new double[states.count()][rule.cells() * SUMS];
    for (int row = start(position); row < start(position + 1); row++) {
      add(sums[(row - start(position)) / (2 * rule.cells())], row);
    }
    return sums;
  }

  private void add(double[] sums, int row) {
    add(
        sums,
        households.get(Column.WEIGHT)[row],
        households.get(Column.CAPITAL)[row],
        households.get(Column.LABOUR)[row]);
  }

  private void add(double[] sums, double weight, double capital, double hours) {
    double above = (capital - least) / rule.finest();
    int at = rule.cell(above) * SUMS;
    sums[at + 4] += weight * hours;
    double term = weight;
    for (int power = 0; power < 4; power++, term *= above) {
      sums[at + power] += term;
    }
  }

  /**
   * Rewrites the rows of one age, which a share of some households reach with these chances of each
   * own state.
   */
  private void write(int position, double[][] chances, double[][] sums, double share) {
    double[] weight = households.get(Column.WEIGHT);
    double[] hours = households.get(Column.LABOUR);
    int cells = rule.cells();
    double[] mixed = new double[cells * SUMS];
    for (int to = 0; to < states.count(); to++) {
      Arrays.fill(mixed, 0);
      for (int from = 0; from < chances.length; from++) {
        double chance = share * chances[from][to];
        for (int i = 0; chance > 0 && i < mixed.length; i++) {
          mixed[i] += chance * sums[from][i];
        }
      }
      for (int cell = 0, row = start(position) + 2 * cells * to; cell < cells; cell++, row += 2) {
        place(mixed, cell, weight, row);
        if (hoursChosen && weight[row] + weight[row + 1] > 0) {
          Arrays.fill(hours, row, row + 2, mixed[cell * SUMS + 4] / mixed[cell * SUMS]);
        }
        states.set(households, row, to);
        states.set(households, row + 1, to);
      }
    }
  }

  /** Writes the two rows that have a cell's moments. An empty cell's have no weight. */
  private void place(double[] sums, int cell, double[] weight, int row) {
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
    double[] capital = households.get(Column.CAPITAL);
    capital[row] = least + rule.finest() * (mean >= 0 ? Math.max(0, mean - below) : mean - below);
    capital[row + 1] = least + rule.finest() * (mean + above);
    weight[row] = below + above > 0 ? mass * above / (below + above) : mass;
    weight[row + 1] = mass - weight[row];
  }
}
