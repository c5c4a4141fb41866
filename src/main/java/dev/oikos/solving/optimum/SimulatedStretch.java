package dev.oikos.solving.optimum;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.Supply;
import dev.oikos.economy.TypeSpec;
import dev.oikos.model.EventTime;
import dev.oikos.model.Stretch;
import dev.oikos.solving.grid.Masses;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a run did in one stretch of periods between events. The grid solution takes its prices from
 * this, and is compared with it.
 *
 * @param periods the aggregates of the stretch's periods, or of the first ones if there are very
 *     many
 * @param types each type's means over the stretch
 * @param households a sample of the households in the run's last period
 * @param reported the means that the summary gives of this regime's long run, if it gives any
 */
public record SimulatedStretch(
    Stretch stretch,
    List<Moment> periods,
    List<TypeMeans> types,
    List<Holding> households,
    @Nullable ReportedMeans reported) {
  /** Means over some of the stretch's periods. */
  public record ReportedMeans(Stretch periods, LongRunMeans means) {}

  /**
   * The aggregates of one period.
   *
   * @param technology the state of the technology process
   * @param capital K
   * @param labour L, the mean of λ e ℓ
   * @param meanCapital the mean of k
   * @param base the mean of y^(1−p), on which the labour tax falls
   */
  public record Moment(
      double technology,
      double capital,
      double labour,
      double meanCapital,
      double base,
      Rates rates,
      double estates,
      double publicDebt) {}

  public record TypeMeans(double capital, double labour) {}

  /**
   * One household in the run's last period.
   *
   * @param row gives the numbers in its row of a table, whose columns have the household's names
   */
  public record Holding(int type, ToDoubleFunction<String> row) {
    public double get(Column column) {
      return row.applyAsDouble(column.key());
    }
  }

  /** A time in the stretch that is past any event that scaled capital at its start. */
  EventTime time() {
    return EventTime.at(stretch.from() + 1);
  }

  /** The capital and labour that some types supplied. */
  Supply supply(Model model, IntPredicate among) {
    Supply sum = Supply.NONE;
    for (int type : IntStream.range(0, types.size()).filter(among).toArray()) {
      TypeSpec spec = model.types().get(type);
      ToDoubleFunction<Column> trait =
          column -> column.of(spec) * column.factor(model.events(), type, time());
      TypeMeans own = types.get(type);
      double capital = trait.applyAsDouble(Column.CAPITAL_PRODUCTIVITY) * own.capital;
      double labour = trait.applyAsDouble(Column.LABOUR_PRODUCTIVITY) * own.labour;
      double share = (double) spec.members() / model.households();
      sum = sum.plus(share, Supply.even(capital, labour, own.capital, 0, 0, 0));
    }
    return sum;
  }

  /** The part of the population's mean MPC that is due to some types. */
  double propensity(IntPredicate among) {
    return households.stream()
        .mapToDouble(each -> among.test(each.type) ? each.row.applyAsDouble("mpc") : 0)
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /**
   * The capital of some types' households. Each type has the distribution that was sampled in the
   * run's last period, scaled to its mean over the stretch.
   */
  Masses capital(Model model, IntPredicate among) {
    Map<Integer, List<Holding>> sampled =
        households.stream().collect(Collectors.groupingBy(Holding::type));
    Masses all = new Masses();
    for (int type : IntStream.range(0, types.size()).filter(among).toArray()) {
      double mean = types.get(type).capital();
      double[] own =
          sampled.containsKey(type)
              ? sampled.get(type).stream().mapToDouble(each -> each.get(Column.CAPITAL)).toArray()
              : new double[] {mean};
      double last = DoubleStream.of(own).average().orElseThrow();
      double share = (double) model.types().get(type).members() / model.households() / own.length;
      DoubleStream.of(own).forEach(k -> all.add(share, last > 0 && mean > 0 ? k * mean / last : k));
    }
    return all;
  }
}
