package dev.oikos.economy.summary;

import static dev.oikos.economy.summary.EconomyFigures.ASSETS;
import static dev.oikos.economy.summary.EconomyFigures.LIFE_EXPECTANCY;
import static dev.oikos.economy.summary.EconomyFigures.LIVING_STANDARD;
import static dev.oikos.economy.summary.EconomyFigures.TYPES;

import dev.oikos.economy.Demography;
import dev.oikos.economy.Preferences;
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

  private final Settings settings;
  private final boolean ofErrors;
  private final NamedSeries overall;
  private final Map<String, Utility> types = new LinkedHashMap<>();

  private Estimator(Settings settings, boolean ofErrors) {
    this.settings = settings;
    this.ofErrors = ofErrors;
    overall = ofErrors ? NamedSeries.ofErrors() : NamedSeries.ofMeans();
    if (!ofErrors || settings.model().types().size() <= MOST_TYPES) {
      for (TypeSpec type : settings.model().types()) {
        types.put(type.name(), new Utility(type.preferences(), settings.steady().consumption()));
      }
    }
  }

  /** The figures of some rows, which all weigh the same. */
  static Figures means(Settings settings, Stream<Row> rows) {
    return new Estimator(settings, false).add(rows, 1).figures();
  }

  /**
   * Tells the errors of the means from how each period's values hang together. That needs many
   * periods of an economy that has settled.
   */
  static Figures errors(Settings settings, Stream<Row> rows) {
    return new Estimator(settings, true).add(rows, 1).figures();
  }

  private Estimator add(Stream<Row> rows, double weight) {
    rows.forEach(row -> add(row, weight));
    return this;
  }

  private void add(Row row, double weight) {
    Table table = row.table().regular();
    Utility type = table.equals(Tables.TYPES) ? types.get(row.text()) : null;
    if (type != null) {
      NamedSeries series = overall.item(row.text());
      row.addTo(series, weight);
      // The mean is that of utility, whereas the error must be in units of consumption.
      double utility = utilityIn(row, type);
      series.add(LIVING_STANDARD, ofErrors ? type.consumptionGiving(utility) : utility, weight);
    } else if (EconomyFigures.OVERALL.contains(table)) {
      row.addTo(overall, weight);
    }
    if (row.isOf(Tables.AGGREGATES) && !Double.isNaN(row.get("public_debt"))) {
      overall.add(ASSETS, row.get("mean_capital"), weight);
    }
  }

  /** The utility in a type's row, beyond that of the steady state's leisure. */
  private double utilityIn(Row row, Utility utility) {
    Preferences tastes = utility.preferences();
    double consumption = row.get("equivalent_consumption");
    double leisure = row.get("utility") - tastes.consumptionUtility(consumption);
    double extraLeisure =
        tastes.leisureWeight() == 0
            ? 0
            : leisure - tastes.leisureUtility(settings.steady().labour());
    return utility.ofConsumption(consumption) + utility.ofLeisure(extraLeisure);
  }

  private Figures figures() {
    Map<String, Figures> ofTypes = new LinkedHashMap<>();
    types.forEach(
        (name, type) -> {
          Figures own = overall.item(name).figures();
          double standard = type.consumptionGiving(own.get(LIVING_STANDARD));
          ofTypes.put(name, ofErrors ? own : own.with(LIVING_STANDARD, standard));
        });
    double life = ofErrors ? Double.NaN : Demography.lifeExpectancy(settings.model());
    return overall.figures().with(LIFE_EXPECTANCY, life).with(TYPES, Figures.list(ofTypes));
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
        economy -> means(settings, rows.of(0, economy).stream()).known();
    if (settings.model().events().isEmpty()) {
      return ofOne.apply(solution.before());
    }
    Estimator all = new Estimator(settings, false);
    rows.forEachSpell(afterBurnIn, (each, length) -> all.add(rows.of(0, each).stream(), length));
    return all.figures()
        .orElse(EconomyFigures.ofWelfare(settings.model(), solution.welfare(), Map.of()))
        .known()
        .with(EventSide.BEFORE.key(), ofOne.apply(solution.before()))
        .with(EventSide.AFTER.key(), ofOne.apply(solution.after()))
        .with(RunSummary.WITHOUT_EVENTS, ofOne.apply(solution.longRunWithoutEvents()));
  }
}
