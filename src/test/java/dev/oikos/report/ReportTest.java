package dev.oikos.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.job.Controls;
import dev.oikos.job.Sweep;
import dev.oikos.job.SweepPlan;
import dev.oikos.plugin.Catalogue;
import dev.oikos.store.RunFolder;
import dev.oikos.testing.Browser;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ks-marked|training.steps=1200 simulation.periods=300|Lorenz curve;Wealth before training;high, unemployed;K′ against K after 1,200 steps;Discounted return;Top 10%",
        "rbc|training.steps=1200 simulation.periods=300|First-order solution;Resting labour;Deviation from rest",
        "aiyagari-debt|training.steps=1200 simulation.periods=300|MPC against wealth;Consumption against wealth;e = 0.27;In debt;Net return",
        "ks-new-technology|training.steps=1200|Effect of the events;Welfare so far by type;displaced",
        "capital-tax-cut-announced|training.steps=1200 population.size=1000|Who gains and who loses;the poorest fifth;Welfare by fifth;Rates of tax;Prices before tax;Accounts",
        "rbc-grid|training.steps=20 simulation.periods=50 population.grid={capital-productivity.points=23,labour-productivity.points=23}|has not converged;--set training.steps",
        "ks|behaviour.kind=fixed population.size=1000000 simulation.periods=20|No household learns;Wealth in the last period"
      })
  void aReportIsSmallSelfContainedAndDrawn(String preset, String changes, String expected)
      throws IOException {
    try (Browser browser = new Browser()) {
      Runs.run(folder, preset, changes);
      Path report = folder.resolve(RunFolder.REPORT);
      browser.open(report.toUri().toString());

      assertThat(Files.size(report)).isLessThan(3_000_000);
      assertThat(
              browser.text("main") + browser.value("document.getElementById('data').textContent"))
          .contains(expected.split(";"));
      assertThat(browser.count("canvas")).isGreaterThan(10);
      assertThat(browser.blankCharts()).isEqualTo("");
      assertThat(browser.value("performance.getEntriesByType('resource').length")).isEqualTo(0L);
      assertThat(browser.errors()).isEmpty();
      browser.screenshot(preset);
    }
  }

  @Test
  void aSweepsPageOverlaysItsSettings() throws IOException {
    try (Browser browser = new Browser()) {
      SweepPlan plan =
          SweepPlan.of(
              "rbc", List.of(Runs.BRIEF.split(" ")), List.of("preferences.discount=0.9,0.95"), 2);
      Controls controls = new Controls(Double.POSITIVE_INFINITY, null, () -> false);
      new Sweep(plan, folder, Catalogue.builtIn(), news -> {})
          .run(2, () -> Runs.jobs(controls, event -> {}), () -> false);
      browser.open(folder.resolve(SweepReport.PAGE).toUri().toString());

      assertThat(browser.text(".table")).contains("preferences.discount", "2 of 2", "±");
      assertThat(browser.text("figure .u-legend")).contains("0.9", "0.95");
      assertThat(browser.blankCharts()).isEqualTo("");
      browser.screenshot("sweep");
    }
  }

  @Test
  void spreadsAreSampleStandardDeviations() {
    assertThat(SweepReport.spread(new double[] {1, 2, 6})).isEqualTo("3 ± 2.6");
  }
}
