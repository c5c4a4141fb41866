package dev.oikos.economy.observers;

import dev.oikos.economy.households.Batch;
import dev.oikos.model.Variables;
import dev.oikos.util.numeric.Portable;
import java.util.List;

/** What a statistic can be of: a batch's own columns, and some variables that follow from them. */
record BatchVariables(Batch batch) implements Variables {
  @Override
  public double[] get(String name) {
    return switch (name) {
      case "income" -> each((segment, row) -> income(batch.wealth[row], batch.capital[row]));
      case "labour_income" ->
          each((segment, row) -> batch.labourIncome(batch.market(segment).prices(), row));
      case "log_consumption" ->
          each(
              (segment, row) ->
                  batch.consumption[row] > 0 ? Portable.log(batch.consumption[row]) : Double.NaN);
      case "in_debt" -> each((segment, row) -> batch.capital[row] < 0 ? 1 : 0);
      case "at_limit" -> each((segment, row) -> batch.fraction[row] == 1 ? 1 : 0);
      default -> batch.columns.rows().get(name);
    };
  }

  private double income(double wealth, double capital) {
    return wealth - batch.budget().undepreciated(capital);
  }

  private interface OfRow {
    double value(int segment, int row);
  }

  private double[] each(OfRow variable) {
    double[] values = new double[batch.rows()];
    for (int segment = 0; segment < batch.segments(); segment++) {
      for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
        values[row] = variable.value(segment, row);
      }
    }
    return values;
  }

  /**
   * Five sums in one loop take hardly longer than one, since each addition must wait for the last.
   */
  @Override
  public double[] sums(List<String> names, int from, int to) {
    double capital = 0, labour = 0, wealth = 0, consumption = 0, fraction = 0;
    for (int row = from; row < to; row++) {
      capital += batch.capital[row];
      labour += batch.labour[row];
      wealth += batch.wealth[row];
      consumption += batch.consumption[row];
      fraction += batch.fraction[row];
    }
    double[] sums = new double[names.size()];
    for (int i = 0; i < sums.length; i++) {
      String name = names.get(i);
      sums[i] =
          switch (name) {
            case "capital" -> capital;
            case "labour" -> labour;
            case "wealth" -> wealth;
            case "consumption" -> consumption;
            case "consumption_fraction" -> fraction;
            case "income" -> income(wealth, capital);
            case "in_debt", "at_limit" ->
                batch.budget().limitIsSet() ? Portable.sum(get(name), from, to) : 0;
            default -> Portable.sum(get(name), from, to);
          };
    }
    return sums;
  }
}
