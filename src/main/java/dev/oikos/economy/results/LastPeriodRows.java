package dev.oikos.economy.results;

import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.economy.Column;
import dev.oikos.economy.Model;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.Tabulation;
import dev.oikos.util.numeric.Inequality;
import java.util.ArrayList;
import java.util.List;

/** The rows that describe households in the last period. */
final class LastPeriodRows {
  private static final int BARS = 40;

  static final Tabulation<Sampled> HOUSEHOLDS =
      Tabulation.<Sampled>of("households.csv", column("household"), each -> each.member.number())
          .text("type", each -> each.model.types().get(each.member.type()).name())
          .forEach(
              List.of(
                  Column.CAPITAL,
                  Column.LABOUR,
                  Column.CAPITAL_PRODUCTIVITY,
                  Column.LABOUR_PRODUCTIVITY,
                  Column.WEALTH,
                  Column.CONSUMPTION,
                  Column.CONSUMPTION_FRACTION,
                  Column.PRODUCTIVITY_SHOCK,
                  Column.DISCOUNT),
              (all, variable) -> all.add(variable.key(), each -> each.member.get(variable)))
          .add("mpc", Sampled::mpc)
          .where(each -> each.model.hasLife())
          .add(Column.AGE.key(), each -> each.member.get(Column.AGE));

  static final Tabulation<Id> IDS =
      Tabulation.of("ids.csv", column("household"), Id::household).text("id", Id::inSurvey);
  static final Table LORENZ =
      Table.of("lorenz.csv", "population_share", "capital_share", "wealth_share");
  static final Table WEALTH = Table.of("wealth.csv", "wealth_from", "wealth_to", "share");

  record Sampled(Model model, Sample.Member member, double mpc) {}

  record Id(int household, String inSurvey) {}

  private LastPeriodRows() {}

  /**
   * The rows of a sample of households, and of the distribution of all.
   *
   * @param propensities the marginal propensity to consume of each sampled household
   * @param ids each household's in the survey; empty without one
   */
  static List<Row> of(
      Model model,
      ClosedPeriod closed,
      List<Sample.Member> sample,
      double[] propensities,
      List<String> ids) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < propensities.length; i++) {
      Sample.Member member = sample.get(i);
      rows.add(HOUSEHOLDS.row(new Sampled(model, member, propensities[i])));
      if (!ids.isEmpty()) {
        rows.add(IDS.row(new Id(member.number(), ids.get(member.number()))));
      }
    }
    Inequality capital = closed.distribution(Column.CAPITAL, 0);
    Inequality wealth = closed.distribution(Column.WEALTH, 0);
    for (int percent = 0; percent <= 100; percent++) {
      double share = percent / 100.0;
      rows.add(LORENZ.row(share, capital.lorenz(share), wealth.lorenz(share)));
    }
    closed.wealthBars(BARS).forEach(bar -> rows.add(WEALTH.row(bar.from(), bar.to(), bar.share())));
    return rows;
  }
}
