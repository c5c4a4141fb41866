package dev.oikos.economy.results;

import dev.oikos.economy.Column;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Utility;
import dev.oikos.economy.observers.HouseholdStatistics;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.observers.Span;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.output.results.Row;
import dev.oikos.runtime.simulation.Census;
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
    Stage stage, double steadyLabour, ClosedPeriod closed, Census census, double[] propensities) {
  Row distribution() {
    Mean mpc = new Mean();
    DoubleStream.of(propensities).forEach(mpc::add);
    Row.Builder row = Tables.DISTRIBUTION.row().set("period", (double) closed.period());
    HouseholdStatistics.OF_EVERYONE.forEach(each -> row.set(each.name(), census.value(each, 0, 0)));
    return row.set("mpc", mpc.get()).build();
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
    return closed.types().stream().map(this::type).toList();
  }

  private Row type(int type) {
    Utility utility = stage.utility(type);
    Preferences tastes = utility.preferences();
    UtilitySum now = closed.utility(type, 0, Span.THIS_PERIOD);
    double equivalent = now.equivalentOfSolvent(utility, now.meanLeisure());
    double lifetime =
        closed
            .utility(type, 0, Span.FROM_START)
            .equivalent(utility, tastes.leisureUtility(steadyLabour));
    Row.Builder row = Tables.TYPES.row().set("period", (double) closed.period()).text(name(type));
    HouseholdStatistics.BY_TYPE.forEach(each -> row.set(each.name(), census.value(each, 0, type)));
    return row.set("utility", tastes.consumptionUtility(equivalent) + now.meanLeisure())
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

  List<Row> lorenzAndWealth() {
    List<Row> rows = new ArrayList<>();
    Inequality capital = closed.distribution(Column.CAPITAL, 0);
    Inequality wealth = closed.distribution(Column.WEALTH, 0);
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
    for (Inequality.Bar bar : closed.wealthBars(40)) {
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
