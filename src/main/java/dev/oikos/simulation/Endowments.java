package dev.oikos.simulation;

import dev.oikos.economy.Event;
import dev.oikos.economy.Labour;
import dev.oikos.numeric.Portable;
import dev.oikos.rules.Batch;
import dev.oikos.scenario.Survey;
import dev.oikos.scenario.TypeSpec;
import dev.oikos.simulation.Tally.Item;
import java.util.Arrays;
import java.util.Objects;

/**
 * A block's productivities, from its type or from a population file, as events have scaled them.
 */
final class Endowments {
  private static final double[] NONE = new double[0];

  private final Stage stage;
  private final BlockSpec spec;
  private final TypeSpec type;
  private final Survey rows;

  Endowments(Stage stage, BlockSpec spec) {
    this.stage = stage;
    this.spec = spec;
    type = stage.world().types().get(spec.type());
    rows = Objects.requireNonNullElse(spec.rows(), new Survey(NONE, NONE, NONE, NONE));
  }

  /** Each row's weight within the block; empty if they are all one. */
  double[] weights() {
    return rows.weight();
  }

  double factor(Event.Target target, long eventPeriod) {
    return Event.factor(stage.world().events(), target, spec.type(), eventPeriod);
  }

  double initialCapital(int row) {
    return value(rows.capital(), row, type.initialCapital());
  }

  double steadyCapital(int row) {
    return stage.steadyCapital() * value(rows.labourProductivity(), row, type.labourProductivity());
  }

  private static double value(double[] column, int row, double common) {
    return column.length == 0 ? common : column[row < column.length ? row : row % column.length];
  }

  /** Sets the productivities of some rows of a batch, all of one economy. */
  void fill(Batch batch, int at, int count, int row, long eventPeriod) {
    double kappa = factor(Event.Target.CAPITAL_PRODUCTIVITY, eventPeriod);
    double lambda = factor(Event.Target.LABOUR_PRODUCTIVITY, eventPeriod);
    fill(
        batch.capitalProductivity,
        at,
        count,
        rows.capitalProductivity(),
        row,
        type.capitalProductivity(),
        kappa);
    fill(
        batch.labourProductivity,
        at,
        count,
        rows.labourProductivity(),
        row,
        type.labourProductivity(),
        lambda);
  }

  private static void fill(
      double[] into, int at, int count, double[] column, int row, double common, double factor) {
    if (column.length == 0) {
      Arrays.fill(into, at, at + count, common * factor);
      return;
    }
    int from = row % column.length;
    for (int i = 0; i < count; i++) {
      into[at + i] = column[from + i] * factor;
    }
  }

  /** Adds up what one economy's rows bring to the market. */
  void addUp(BlockState state, int economy, long eventPeriod, double[] totals) {
    int from = economy * spec.members();
    if (spec.rows() == null) {
      addUpAlike(state, from, economy, totals);
    } else {
      addUpVaried(state, from, economy, totals);
    }
    double lambda = factor(Event.Target.LABOUR_PRODUCTIVITY, eventPeriod);
    totals[Item.EFFECTIVE_CAPITAL.of(economy)] *=
        factor(Event.Target.CAPITAL_PRODUCTIVITY, eventPeriod);
    totals[Item.EFFECTIVE_LABOUR.of(economy)] *= lambda;
    totals[Item.IDLE.of(economy)] *= lambda;
  }

  private void addUpAlike(BlockState state, int from, int economy, double[] totals) {
    int to = from + spec.members();
    double capital = Portable.sum(state.capital(), from, to);
    double labour = Portable.sum(state.labour(), from, to);
    double unemployed = 0;
    if (stage.world().economy().labour() instanceof Labour.Employment jobs) {
      double employed = Math.rint(labour / jobs.hours());
      unemployed = spec.members() - employed;
      labour = employed * jobs.hours();
    }
    totals[Item.CAPITAL.of(economy)] = capital;
    totals[Item.EFFECTIVE_CAPITAL.of(economy)] = type.capitalProductivity() * capital;
    totals[Item.EFFECTIVE_LABOUR.of(economy)] = type.labourProductivity() * labour;
    totals[Item.UNEMPLOYED.of(economy)] = unemployed;
    totals[Item.IDLE.of(economy)] = type.labourProductivity() * unemployed;
  }

  private void addUpVaried(BlockState state, int from, int economy, double[] totals) {
    for (int row = from; row < from + spec.members(); row++) {
      double weight = value(rows.weight(), row, 1);
      double capital = weight * state.capital()[row];
      double lambda = weight * value(rows.labourProductivity(), row, type.labourProductivity());
      totals[Item.CAPITAL.of(economy)] += capital;
      totals[Item.EFFECTIVE_CAPITAL.of(economy)] +=
          capital * value(rows.capitalProductivity(), row, type.capitalProductivity());
      totals[Item.EFFECTIVE_LABOUR.of(economy)] += lambda * state.labour()[row];
      if (state.labour()[row] == 0 && !stage.world().economy().labourIsChosen()) {
        totals[Item.UNEMPLOYED.of(economy)] += weight;
        totals[Item.IDLE.of(economy)] += lambda;
      }
    }
  }
}
