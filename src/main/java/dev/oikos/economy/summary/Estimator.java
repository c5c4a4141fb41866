package dev.oikos.economy.summary;

import static dev.oikos.economy.summary.EconomyFigures.ASSETS;
import static dev.oikos.economy.summary.EconomyFigures.LIFE_EXPECTANCY;
import static dev.oikos.economy.summary.EconomyFigures.LIVING_STANDARD;
import static dev.oikos.economy.summary.EconomyFigures.TYPES;

import dev.oikos.economy.Demography;
import dev.oikos.economy.Model;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.Utility;
import dev.oikos.economy.results.ExactRows;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Stretch;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.NamedSeries;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.solving.exact.CrossSection;
import dev.oikos.solving.exact.ExactSolution;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Takes rows of a run's tables or of an exact solution's, and works out the figures that are means
 * of them, or else the standard errors of those.
 */
final class Estimator {
  /** With more types than this, their own series give no standard errors. */
  private static final int MOST_TYPES = 2000;

  private final boolean ofErrors;
  private final double lifeExpectancy;
  private final NamedSeries overall;
  private final Map<String, OfType> types = new LinkedHashMap<>();

  /**
   * One type's utility.
   *
   * @param steadyLeisure the utility of leisure at the steady state's hours
   */
  private record OfType(Utility utility, double steadyLeisure) {
    /** A row's utility, beyond that of the steady state's leisure. */
    double utilityIn(Row row) {
      Preferences tastes = utility.preferences();
      double consumption = row.get("equivalent_consumption");
      double extraLeisure =
          tastes.leisureWeight() == 0
              ? 0
              : row.get("utility") - tastes.consumptionUtility(consumption) - steadyLeisure;
      return utility.ofConsumption(consumption) + utility.ofLeisure(extraLeisure);
    }
  }

  private Estimator(Settings settings, boolean ofErrors) {
    this.ofErrors = ofErrors;
    Model model = settings.model();
    SteadyState steady = settings.steady();

    lifeExpectancy = ofErrors ? Double.NaN : Demography.lifeExpectancy(model);
    overall = ofErrors ? NamedSeries.ofErrors() : NamedSeries.ofMeans();
    if (!ofErrors || model.types().size() <= MOST_TYPES) {
      for (TypeSpec type : model.types()) {
        Preferences tastes = type.preferences();
        Utility utility = new Utility(tastes, steady.consumption());
        types.put(type.name(), new OfType(utility, tastes.leisureUtility(steady.labour())));
      }
    }
  }

  static Estimator ofMeans(Settings settings) {
    return new Estimator(settings, false);
  }

  /**
   * Tells the errors of the means from how each period's values hang together. That needs many
   * periods of an economy that has settled.
   */
  static Estimator ofErrors(Settings settings) {
    return new Estimator(settings, true);
  }

  /** The figures of some rows, which all weigh the same. */
  Figures of(Stream<Row> rows) {
    rows.forEach(row -> add(row, 1));
    return figures();
  }

  private void add(Row row, double weight) {
    Table table = row.table().regular();
    OfType type = table.equals(Tables.TYPES) ? types.get(row.text()) : null;
    if (type != null) {
      NamedSeries series = overall.item(row.text());
      row.addTo(series, weight);
      // The mean is that of utility, whereas the error must be in units of consumption.
      double utility = type.utilityIn(row);
      series.add(
          LIVING_STANDARD, ofErrors ? type.utility.consumptionGiving(utility) : utility, weight);
    } else if (EconomyFigures.OVERALL.contains(table)) {
      row.addTo(overall, weight);
    }
    if (row.isOf(Tables.AGGREGATES) && !Double.isNaN(row.get("public_debt"))) {
      overall.add(ASSETS, row.get("mean_capital"), weight);
    }
  }

  private Figures figures() {
    Map<String, Figures> ofTypes = new LinkedHashMap<>();
    types.forEach(
        (name, type) -> {
          Figures own = overall.item(name).figures();
          double standard = type.utility.consumptionGiving(own.get(LIVING_STANDARD));
          ofTypes.put(name, ofErrors ? own : own.with(LIVING_STANDARD, standard));
        });
    Figures all = overall.figures().with(LIFE_EXPECTANCY, lifeExpectancy);
    return all.with(TYPES, Figures.list(ofTypes));
  }

  /**
   * The figures of an exact solution. Without events they are those of the long run. With events
   * they are the means over the periods that a run reports, and beside them stand the economy at
   * the first news and its long runs with and without the events.
   */
  static Figures ofSolution(ExactRows rows, Stretch afterBurnIn) {
    ExactSolution solution = rows.solution();
    Settings settings = rows.settings();
    Function<CrossSection, Figures> ofOne =
        economy -> ofMeans(settings).of(rows.of(0, economy).stream()).known();
    if (settings.model().events().isEmpty()) {
      return ofOne.apply(solution.before());
    }
    Estimator all = ofMeans(settings);
    for (Stretch spell : rows.spells(afterBurnIn)) {
      rows.of(spell.from(), solution.at(spell.from()))
          .forEach(row -> all.add(row, (double) spell.length()));
    }
    return all.figures()
        .orElse(EconomyFigures.ofWelfare(settings.model(), solution.welfare(), Map.of()))
        .known()
        .with(EventSide.BEFORE.key(), ofOne.apply(solution.before()))
        .with(EventSide.AFTER.key(), ofOne.apply(solution.after()))
        .with(RunSummary.WITHOUT_EVENTS, ofOne.apply(solution.longRunWithoutEvents()));
  }
}
