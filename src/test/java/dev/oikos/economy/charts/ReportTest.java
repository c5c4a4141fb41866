package dev.oikos.economy.charts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.Scenario;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.sweep.Sweep;
import dev.oikos.job.sweep.SweepPlan;
import dev.oikos.job.sweep.SweepReport;
import dev.oikos.output.charts.Periods;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.RunFolder;
import dev.oikos.testing.Browser;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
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
        "ks-marked|training.steps=300 simulation.periods=300|Lorenz curve;Wealth before training;high, unemployed;K′ against K after 300 steps;Discounted return;Top 10%",
        "rbc|training.steps=300 simulation.periods=300|First-order solution;Resting labour;Deviation from rest",
        "aiyagari-debt|training.steps=300 simulation.periods=300|MPC against wealth;Consumption against wealth;e = 0.27;In debt;Net return",
        "ks-new-technology|training.steps=300|Effect of the events;Welfare so far by type;displaced",
        "capital-tax-cut-announced|training.steps=300 population.size=1000|Who gains and who loses;the poorest fifth;Welfare by fifth;Rates of tax;Prices before tax;Accounts",
        "rbc-grid|training.steps=20 simulation.periods=50 population.grid={capital-productivity.points=23,labour-productivity.points=23}|has not converged;--set training.steps",
        "imitation|simulation.periods=2000 simulation.burn-in=500|The network in the last period;200 of 1,000 households;How alike neighbours are",
        "ks|behaviour.kind=fixed population.size=1000000 simulation.periods=20|No household learns;Wealth in the last period"
      })
  @Tag("integration")
  void aReportIsSmallSelfContainedAndDrawn(String preset, String changes, String expected)
      throws IOException {
    try (Browser browser = new Browser()) {
      Runs.run(folder, preset, changes);
      Path report = folder.resolve(RunFolder.REPORT);
      browser.open(report.toUri().toString());

      browser.value("document.querySelectorAll('details').forEach(fold => fold.open = true)");
      Launched.await("every chart", () -> browser.count("canvas") == browser.count("figure"));
      assertThat(Files.size(report)).isLessThan(3_000_000);
      assertThat(
              browser.text("main") + browser.value("document.getElementById('data').textContent"))
          .contains(expected.split(";"));
      assertThat(browser.count("canvas")).isGreaterThan(10);
      assertThat(browser.blankCharts()).isEqualTo("");
      assertThat(browser.value("performance.getEntriesByType('resource').length")).isEqualTo(0L);
      assertThat(browser.errors()).isEmpty();
      browser.screenshot(preset);
      browser.resize(380);
      Launched.await(
          "the page to fit a phone",
          () -> browser.value("document.documentElement.scrollWidth <= innerWidth").equals(true));
    }
  }

  @Test
  @Tag("integration")
  void aReportOpensOnACycleZoomsOutToMeansAndSavesItsCharts() throws IOException {
    try (Browser browser = new Browser()) {
      Path run = folder.resolve("run");
      Runs.run(run, "ks");
      List<Row> rows = Runs.rows(run, Tables.AGGREGATES);
      browser.open(run.resolve(RunFolder.REPORT).toUri().toString());
      assertThat(browser.text("section"))
          .startsWith("Aggregates")
          .contains("Periods 1,000 to 1,300", "Shaded: bad times", "HP-filtered");
      assertThat(browser.text("main"))
          .contains("R² = 0.9", "How the households learned")
          .doesNotContain("Discounted return");
      assertThat(
              browser.value("page.periods.spells.reduce((sum, [from, to]) => sum + to - from, 0)"))
          .isEqualTo(rows.stream().filter(row -> row.get("technology") < 1).count());

      List<String> lines =
          browser
              .download(".saving button:last-child", folder.resolve("capital-k.csv"))
              .lines()
              .toList();
      assertThat(lines).hasSize(5001).startsWith("Period,Capital K");
      assertThat(Double.parseDouble(lines.get(4322).split(",")[1]))
          .isCloseTo(rows.get(4321).get("aggregate_capital"), within(1e-4));
      assertThat(browser.download(".saving button", folder.resolve("capital-k.svg")))
          .contains("<svg", ">Capital K<", ">1,100<", "<polyline", "<polygon")
          .doesNotContain("NaN");

      browser.click("button[title='Show every period']");
      assertThat(browser.text("section"))
          .contains("Periods 0 to 4,999", "Means of 40 periods")
          .doesNotContain("Shaded");
      assertThat((Double) browser.value("drawn.figures[0].views[0].y[3]"))
          .isCloseTo(
              rows.subList(120, 160).stream()
                  .mapToDouble(row -> row.get("aggregate_capital"))
                  .average()
                  .orElseThrow(),
              within(1e-4));
      browser.click("summary");
      assertThat(browser.text("details"))
          .contains("Discounted return", "Resource residual", " × 10⁻¹");
      assertThat(
              browser.value(
                  "csvOf({horizontal: 'x', categories: ['=a,b'], series: [{name: '@c', x: [0], y: [-1], least: [], most: []}]})"))
          .isEqualTo("x,'@c\n\"'=a,b\",-1\n");
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  @Tag("integration")
  void exactLinesAreDrawnBesideARunsAndAloneOnASolutionsPage() throws IOException {
    Scenario reform =
        Runs.scenario(
            "aiyagari",
            Runs.BRIEF,
            "population.size=500 preferences.discount=0.9 simulation.burn-in=20 events=[{period=60,set=government.capital-tax,to=0.4}]");
    Result run = new Oikos().run(reform, folder.resolve("run"));
    Result solved = new Oikos().solve(reform, folder.resolve("solved"));
    String names =
        "page.charts.flatMap(chart => chart.series.map(series => chart.title + ': ' + series.name)).join(';')";
    double[] capital = solved.column("aggregates.csv", "aggregate_capital");
    try (Browser browser = new Browser()) {
      browser.open(run.folder().resolve(RunFolder.REPORT).toUri().toString());

      assertThat(browser.value(names).toString())
          .contains(
              "starting capital: Welfare, exact",
              "consumption: Capital K, exact",
              "Capital K: Capital K, exact",
              "Gini coefficient: Wealth, exact");
      assertThat(
              (Double)
                  browser.value(
                      "drawn.figures.find(figure => figure.chart.title === 'Capital K').views[1].y[0]"))
          .isCloseTo(capital[0], withinPercentage(0.001));
      assertThat(browser.text("main")).doesNotContain("Unchecked");
      assertThat(
              browser.download(
                  ".saving button", folder.resolve("welfare-by-fifth-of-starting-capital.svg")))
          .contains("Welfare, exact", "stroke-dasharray=\"6 4\"")
          .doesNotContain("NaN");

      browser.open(solved.folder().resolve(RunFolder.REPORT).toUri().toString());

      assertThat(browser.value(names).toString())
          .contains("starting capital: Welfare", "Capital K: Capital K")
          .doesNotContain(", exact", "Technology A");
      assertThat(browser.blankCharts()).isEqualTo("");
      assertThat(browser.errors()).isEmpty();
    }
    assertThat(Result.open(solved.folder()).accuracy()).isEqualTo("exact");
  }

  @Test
  void effectsWithoutAnExactSolutionAreMarkedOnTheirCharts() {
    Runs.run(
        folder,
        "ks",
        "behaviour.kind=fixed population.size=50 simulation.periods=100 events=[{period=50,scale=technology,by=1.1}]");

    assertThat(folder.resolve(RunFolder.REPORT))
        .content(UTF_8)
        .contains("\"title\":\"Capital, output and consumption\",\"note\":\"Unchecked")
        .doesNotContain("\"style\":\"EXACT\"");
  }

  @Test
  void smallNumbersHaveAPowerOfTen() {
    assertThat(
            List.of(
                TextFormat.readable(3.2e-15, 2),
                TextFormat.brief(-1.5e20),
                TextFormat.brief(0.00125)))
        .containsExactly("3.2 × 10⁻¹⁵", "-1.5 × 10²⁰", "0.00125");
  }

  @Test
  void aSweepsPageOverlaysItsSettings() throws IOException {
    try (Browser browser = new Browser()) {
      SweepPlan plan =
          SweepPlan.of(
              "rbc", List.of(Runs.BRIEF.split(" ")), List.of("preferences.discount=0.9,0.95"), 2);

      new Sweep(plan, folder, Catalogue.builtIn(), news -> {}).run(Runs.scheduler(() -> false));
      browser.open(folder.resolve(SweepReport.PAGE).toUri().toString());

      assertThat(browser.text(".table")).contains("preferences.discount", "2 of 2", "±");
      assertThat(browser.text(".table"))
          .containsSubsequence("0.9", "0.95", "Runs", "Mean capital K", "Euler error");
      assertThat(browser.text("figure")).contains("Mean capital K");
      assertThat(browser.value("page.charts[0].horizontal")).isEqualTo("preferences.discount");
      assertThat(browser.text("details figure .u-legend")).contains("0.9", "0.95");
      assertThat(browser.blankCharts()).isEqualTo("");
      browser.screenshot("sweep");
    }
  }

  @Test
  void spreadsAreSampleStandardDeviations() {
    assertThat(SweepReport.spread(new double[] {1, 2, 6})).isEqualTo("3 ± 2.6");
  }

  @Test
  void badTimesAreTheShocksOwnWhateverEventsDoToTechnology() {
    Function<String, Periods> periods =
        words -> {
          String[] parts =
              (words + " behaviour.kind=fixed population.size=50 simulation.periods=200")
                  .split(" ", 2);
          Path run = folder.resolve("run" + words.length());
          Runs.run(run, parts[0], parts[1]);
          return Charts.periods(
              ChartData.ofRun(
                  new RunTables(new RunFolder(run)), List.of(), Summary.read(new RunFolder(run))));
        };
    String event = " events=[{period=120,scale=technology,by=1.1}]";
    assertThat(periods.apply("ks" + event).spells())
        .hasSizeGreaterThan(3)
        .containsExactlyElementsOf(periods.apply("ks").spells());
    assertThat(periods.apply("aiyagari" + event).spells()).isEmpty();
  }
}
