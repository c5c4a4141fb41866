package dev.oikos.economy.results;

import dev.oikos.economy.Column;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Utility;
import dev.oikos.economy.observers.Census;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.economy.period.Stage;
import dev.oikos.output.results.Row;
import dev.oikos.util.numeric.Inequality;
import dev.oikos.util.numeric.Mean;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The rows that describe the distribution of households in one period.
 *
 * @param steadyLabour the hours at which consumption equivalents are measured
 * @param propensities the marginal propensity to consume of each sampled household
 */
record CensusRows(
    Stage stage, double steadyLabour, double period, Census census, double[] propensities) {
  Row distribution() {
    Mean mpc = new Mean();
    DoubleStream.of(propensities).forEach(mpc::add);
    return distribution(
        period,
        new Inequality(census.capital().get(0)).concentration(),
        new Inequality(census.wealth().get(0)).concentration(),
        census.mean(Census.Statistic.IN_DEBT),
        census.mean(Census.Statistic.AT_LIMIT),
        mpc.get());
  }

  static Row distribution(
      double period,
      Inequality.Concentration capital,
      Inequality.Concentration wealth,
      double inDebt,
      double atLimit,
      double mpc) {
    return Tables.DISTRIBUTION
        .row()
        .set("period", period)
        .set("gini_capital", capital.gini())
        .set("gini_wealth", wealth.gini())
        .set("top1_capital", capital.top1())
        .set("top10_capital", capital.top10())
        .set("top1_wealth", wealth.top1())
        .set("top10_wealth", wealth.top10())
        .set("bottom50_wealth", wealth.bottom50())
        .set("in_debt", inDebt)
        .set("at_limit", atLimit)
        .set("mpc", mpc)
        .build();
  }

  List<Row> types() {
    return census.types().stream().map(this::type).toList();
  }

  private Row type(Census.TypeSums type) {
    Utility utility = stage.utility(type.type());
    Preferences tastes = utility.preferences();
    UtilitySum now = type.utility(0, Census.Span.THIS_PERIOD);
    double equivalent = now.equivalentOfSolvent(utility, now.meanLeisure());
    double lifetime =
        type.utility(0, Census.Span.FROM_START)
            .equivalent(utility, tastes.leisureUtility(steadyLabour));
    return Tables.TYPES
        .row()
        .set("period", period)
        .text(name(type.type()))
        .set("households", type.sum(0, Census.Statistic.MEMBERS))
        .set("capital", type.mean(0, Census.Statistic.CAPITAL))
        .set("labour", type.mean(0, Census.Statistic.LABOUR))
        .set("wealth", type.mean(0, Census.Statistic.WEALTH))
        .set("income", type.mean(0, Census.Statistic.INCOME))
        .set("consumption", type.mean(0, Census.Statistic.CONSUMPTION))
        .set("consumption_fraction", type.mean(0, Census.Statistic.FRACTION))
        .set("utility", tastes.consumptionUtility(equivalent) + now.meanLeisure())
        .set("without_wealth", now.ruined())
        .set("equivalent_consumption", equivalent)
        .set("lifetime_consumption_equivalent", lifetime)
        .build();
  }

  private String name(int type) {
    return stage.model().types().get(type).name();
  }

  List<Row> households(List<Sample.Member> sample) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < propensities.length; i++) {
      Sample.Member member = sample.get(i);
      rows.add(
          Tables.HOUSEHOLDS
              .row()
              .set("household", member.number())
              .text(name(member.type()))
              .set("capital", member.get(Column.CAPITAL))
              .set("labour", member.get(Column.LABOUR))
              .set("capital_productivity", member.get(Column.CAPITAL_PRODUCTIVITY))
              .set("labour_productivity", member.get(Column.LABOUR_PRODUCTIVITY))
              .set("wealth", member.get(Column.WEALTH))
              .set("consumption", member.get(Column.CONSUMPTION))
              .set("consumption_fraction", member.get(Column.CONSUMPTION_FRACTION))
              .set("productivity_shock", member.get(Column.PRODUCTIVITY_SHOCK))
              .set("discount", member.get(Column.DISCOUNT))
              .set("mpc", propensities[i])
              .set("age", stage.model().hasLife() ? member.get(Column.AGE) : Double.NaN)
              .build());
    }
    return rows;
  }

  List<Row> lorenzAndWealth(double meanWealth) {
    List<Row> rows = new ArrayList<>();
    Inequality capital = new Inequality(census.capital().get(0));
    Inequality wealth = new Inequality(census.wealth().get(0));
    for (int percent = 0; percent <= 100; percent++) {
      double share = percent / 100.0;
      rows.add(
          Tables.LORENZ
              .row()
              .set("population_share", share)
              .set("capital_share", capital.lorenz(share))
              .set("wealth_share", wealth.lorenz(share))
              .build());
    }
    for (Inequality.Bar bar : wealth.bars(meanWealth, 40)) {
      rows.add(
          Tables.WEALTH
              .row()
              .set("wealth_from", bar.from())
              .set("wealth_to", bar.to())
              .set("share", bar.share())
              .build());
    }
    return rows;
  }
}
