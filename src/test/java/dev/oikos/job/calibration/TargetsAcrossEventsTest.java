package dev.oikos.job.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.summary.EconomyFigures;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.output.store.Disk;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.testing.Pages;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With events, a mean over all periods is no figure to calibrate to. */
class TargetsAcrossEventsTest {
  private static final String KEY = "behaviour.consumption-fraction";

  @TempDir Path folder;

  private static CalibrationPlan plan(int periods, double tolerance, String... targets) {
    List<String> changes =
        List.of(
            "behaviour.kind=fixed",
            "economy.technology.volatility=0",
            "simulation={periods=" + periods + ",burn-in=2}",
            "events=[{period=12,scale=technology,by=1.2}]",
            KEY + "=0.7");
    return CalibrationPlan.of(
        "rbc-textbook", changes, List.of(KEY + "=0.3:0.8"), List.of(targets), tolerance, null);
  }

  private Search search(CalibrationPlan plan) {
    return Search.of(plan, folder, Catalogue.builtIn(), line -> {});
  }

  private CalibrationRecord calibrate(CalibrationPlan plan) {
    try (RunScheduler scheduler = Runs.scheduler(() -> false)) {
      return search(plan).run(scheduler).orElseThrow();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "60|net_return|Write before.net_return or after.net_return",
        "60|exact.gini_capital|Write exact.before.gini_capital or exact.after.gini_capital",
        "60|types[0].wealth|Write before.types[0].wealth or after.types[0].wealth",
        "60|exact.types.0.capital|Write exact.before.types.0.capital or exact.after.types.0.capital",
        "60|recorded.x.mean|Write before.recorded.x.mean or after.recorded.x.mean",
        "60|moments_hp.output.deviation_pct|or after.moments_hp.output.deviation_pct",
        "20|net_return|Write before.net_return",
        "20|after.net_return|too few periods after the events for means. Raise simulation.periods."
      })
  void suchAFigureIsRefusedWithItsMend(int periods, String figure, String mend) {
    for (CalibrationPlan plan :
        List.of(
            plan(periods, 0.01, "welfare_effect=0.1", figure + "=1"),
            plan(periods, 0.01).seeking(figure, true),
            plan(periods, 0.01).seeking(figure, false))) {
      assertThatThrownBy(() -> search(plan))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(figure)
          .hasMessageEndingWith(mend);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "welfare_effect",
        "exact.winners",
        "exact.after.mpc",
        "types.0.welfare_effect",
        "types.0.lifetime_consumption_equivalent",
        "before.types.0.wealth"
      })
  void otherFiguresAreTaken(String figure) {
    assertThat(search(plan(60, 0.01).seeking(figure, true))).isInstanceOf(Optimisation.class);
  }

  /** With full depreciation, saving the share s of output gives a net return of α / s − 1. */
  @Test
  void theMendedTargetIsMet() {
    CalibrationRecord record = calibrate(plan(60, 0.01, "after.net_return=0.44"));
    assertThat(record.values().get(KEY)).isCloseTo(0.75, within(0.002));
    assertThat(record.warnings()).isEmpty();
  }

  @Test
  void theMeansAreJustThoseFiguresThatARunGivesBeforeItsEvents() {
    Summary summary =
        Runs.run(
            folder,
            "life-cycle",
            "behaviour.kind=fixed population.size=100 neighbours.kind=small-world",
            "government={debt=0.1,wealth-tax=0.01}",
            "simulation={periods=40,burn-in=5} events=[{period=30,scale=technology,by=1.1}]");
    Map<List<Figure>, Figures> sets =
        Map.of(
            summary.declared(),
            EventSide.BEFORE.of(summary.figures()),
            EconomyFigures.OF_A_TYPE,
            EventSide.BEFORE.of(summary.figures()).part("types").part("all"));
    sets.forEach(
        (declared, given) ->
            assertThat(
                    declared.stream()
                        .filter(each -> each.kind() == Figure.Kind.MEAN)
                        .map(Figure::key))
                .containsExactlyInAnyOrderElementsOf(given.numbers().keySet()));
  }

  @Test
  void aCalibrationThatAReleaseStoredKeepsItsAnswerAndSaysWhatThatMixes() {
    Path stored = Path.of("src/test/resources/formats/3/calibration-across-events");
    Disk.mirror(stored, folder);
    CalibrationRecord then = CalibrationRecord.read(stored.resolve(CalibrationRecord.FILE));
    CalibrationRecord now = calibrate(plan(30, 0.2, "net_return=0.2"));
    assertThat(now.trials()).isEqualTo(then.trials());
    assertThat(now.values()).isEqualTo(then.values());
    assertThat(Pages.in(folder).text()).contains("mixes regimes", "Write before.net_return");
  }
}
