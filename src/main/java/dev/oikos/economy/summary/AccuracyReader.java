package dev.oikos.economy.summary;

import dev.oikos.economy.News;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.results.CensusSchedule;
import dev.oikos.economy.results.Tables;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Event;
import dev.oikos.output.results.RunTables;
import dev.oikos.solving.grade.EulerAccuracy;
import dev.oikos.solving.grade.Evidence;
import dev.oikos.util.numeric.Mean;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads a finished run's Euler errors, which are the evidence that needs no right answer. */
record AccuracyReader(PastPeriods past) {
  /** Those around the changes that households foresee. The policy is null if nobody learns. */
  Evidence.AroundChanges aroundChanges(@Nullable Policy policy) {
    List<Event> foreseen = past.model().events().stream().filter(Event::foreseen).toList();
    if (foreseen.isEmpty()) {
      return new Evidence.AroundChanges(Double.NaN, Double.NaN, false);
    }
    RunTables tables = past.tables();
    Mean error = new Mean();
    tables
        .rows(Tables.ACCURACY)
        .filter(row -> foreseen.stream().anyMatch(event -> inTransition(event, row.time())))
        .forEach(row -> error.add(row.get("euler_mean_abs"), row.get("unconstrained")));
    DoubleStream justBefore =
        tables.rows(Tables.ACCURACY_BEFORE_CHANGES).mapToDouble(row -> row.get("euler_mean_abs"));
    boolean unseen =
        policy != null
            && foreseen.stream().anyMatch(Event::awaitedAtAll)
            && Feature.of(policy.inputs()).stream().noneMatch(Feature::isNews);
    return new Evidence.AroundChanges(
        error.get(), justBefore.filter(Double::isFinite).max().orElse(Double.NaN), unseen);
  }

  private static boolean inTransition(Event event, double period) {
    int after = CensusSchedule.PERIODS_AFTER_EVENT;
    return period >= event.announced()
        && event.changes().anyMatch(at -> period >= at - News.HORIZON && period < at + after);
  }

  /** Those after the burn-in. */
  EulerAccuracy overall() {
    Mean absolute = new Mean();
    Mean signed = new Mean();
    Mean labour = new Mean();
    Mean constrained = new Mean();
    DoubleSummaryStatistics largest = new DoubleSummaryStatistics();
    past.rows(Tables.ACCURACY, past.afterBurnIn())
        .forEach(
            row -> {
              absolute.add(row.get("euler_mean_abs"), row.get("unconstrained"));
              signed.add(row.get("euler_capital_weighted"), row.get("unconstrained"));
              labour.add(row.get("labour_mean_abs"));
              constrained.add(1, row.get("constrained"));
              constrained.add(0, row.get("unconstrained"));
              if (row.get("unconstrained") > 0) {
                largest.accept(row.get("euler_max_abs"));
              }
            });
    // A lasting error e acts as if β R were lower by γ e, so K rises until R has fallen by as much.
    Preferences tastes = past.settings().meanPreferences();
    SteadyState steady = past.settings().steady();
    double productivity = steady.prices().capital() / steady.capital();
    double slope =
        tastes.discount() * productivity * steady.rentalSlope(past.model().economy().firm());

    return new EulerAccuracy(
        absolute.get(),
        largest.getCount() == 0 ? Double.NaN : largest.getMax(),
        signed.get(),
        labour.get(),
        constrained.get(),
        tastes.riskAversion() * signed.get() / slope);
  }
}
