package dev.oikos.economy.charts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.RunFolder;
import dev.oikos.testing.Pages;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pages show each figure as what it is. */
class ShownFiguresTest {
  private static final String BY_AGE = "Welfare by age at the news";
  private static final String BY_FIFTH = "Welfare by fifth of starting capital";
  private static final String LIFE =
      "behaviour.kind=fixed population.size=400 preferences.discount=0.9 life={first-age=40,last-age=69,retirement=60}";
  private static final String PENSION_CUT =
      "events=[{period=30,set=government.pension,to=0.2}] simulation.burn-in=10 simulation.interval=1";
  private static final String TWO_TYPES =
      "behaviour.kind=fixed preferences.discount=0.9 population={size=20,types={a={share=0.5},b={share=0.5,labour-productivity=2}}}";

  @TempDir Path folder;

  /** The live page's data once the run has reached a period. */
  private String live(int period) {
    ChartData data = ChartData.live(new RunTables(new RunFolder(folder.resolve("none"))));
    Stream.of(
            Tables.AGGREGATES,
            Tables.TYPES,
            Tables.EFFECTS_BY_FIFTH,
            Tables.EFFECTS_BY_AGE,
            Tables.AGES_BY_PERIOD)
        .flatMap(table -> Runs.rows(folder, table).stream())
        .filter(row -> row.time() <= period)
        .forEach(data::add);
    return Json.embed(data.draw());
  }

  private static double[] percent(Stream<Double> shares) {
    return shares.mapToDouble(share -> 100 * share).toArray();
  }

  @Test
  void theLivePageShowsADecadesWelfareOnlyOnceItIsWhole() {
    Summary summary = Runs.run(folder, "life-cycle", LIFE, PENSION_CUT, "simulation.periods=70");
    Map<Integer, Double> whole = summary.welfareEffectByAge();
    List<Row> early =
        Runs.rows(folder, Tables.EFFECTS_BY_AGE).stream().filter(row -> row.time() == 35).toList();
    // The youngest pay less tax long before they get less pension.
    assertThat(early.get(0).get("welfare_pct")).isGreaterThan(100 * whole.get(40) + 1);
    assertThat(Pages.chart(live(35), BY_AGE)).isEmpty();
    assertThat(Pages.chart(live(35), BY_FIFTH)).isEmpty();
    assertThat(Pages.chart(live(52), BY_AGE).get("Welfare"))
        .containsExactly(percent(Stream.of(50, 60).map(whole::get)), within(1e-4));
    assertThat(Pages.chart(live(69), BY_AGE).get("Welfare"))
        .containsExactly(percent(Stream.of(40, 50, 60).map(whole::get)), within(1e-4));
  }

  @Test
  void theReportsBarsAreTheSummarysThoughTheRunEndsBeforeTheLivesDo() {
    Summary summary = Runs.run(folder, "life-cycle", LIFE, PENSION_CUT, "simulation.periods=36");
    Pages page = Pages.in(folder);
    assertThat(page.chart(BY_FIFTH).get("Welfare"))
        .containsExactly(percent(summary.welfareEffectByFifth().stream()), within(1e-4));
    assertThat(page.chart(BY_AGE).get("Welfare")[1])
        .isCloseTo(100 * summary.welfareEffectByAge().get(40), within(1e-4));
  }

  @Test
  void theRetiredAreNotCalledUnemployed() {
    Runs.run(folder, "life-cycle", LIFE, "simulation.periods=20");
    Pages page = Pages.in(folder);
    assertThat(page.chart("Consumption fraction against wealth"))
        .containsOnlyKeys("employed", "retired");
    assertThat(page.chart("Consumption against wealth").keySet())
        .contains("retired")
        .noneMatch(name -> name.contains("unemployed"));
  }

  @Test
  void withJobRiskTheRetiredAndTheUnemployedAreToldApart() {
    Runs.run(folder, "ks-insured", LIFE, "government.pension=0.3 simulation.periods=20");
    List<Row> idle =
        Runs.rows(folder, Tables.HOUSEHOLDS).stream()
            .filter(row -> row.get("labour") == 0 && row.get("consumption") > 1e-8)
            .toList();
    int retired = (int) idle.stream().filter(row -> row.get("age") >= 60).count();
    Map<String, double[]> chart = Pages.in(folder).chart("Consumption fraction against wealth");
    assertThat(chart.get("retired")).isNotEmpty().hasSize(retired);
    assertThat(chart.get("unemployed")).isNotEmpty().hasSize(idle.size() - retired);
  }

  @Test
  void withEventsTheTableOfTypesHasMeansBeforeAndAfter() {
    Runs.run(
        folder,
        "rbc-textbook",
        TWO_TYPES,
        "economy.technology.volatility=0 simulation={periods=100,burn-in=30}",
        "events=[{period=60,scale=technology,by=2}]");
    List<Row> rows =
        Runs.rows(folder, Tables.TYPES).stream().filter(row -> row.text().equals("b")).toList();
    Pages page = Pages.in(folder);
    assertThat(page.row("Type")).containsSequence("Wealth, before", "Wealth, after");
    assertThat(page.html()).doesNotContain(">Wealth</th>");
    // The economy rests on each side of the event, so one period stands for all.
    double before =
        rows.stream()
            .filter(row -> row.time() < 60)
            .reduce((a, b) -> b)
            .orElseThrow()
            .get("wealth");
    assertThat(
            page.row("b").stream()
                .skip(page.row("Type").indexOf("Wealth, before"))
                .limit(2)
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(
            new double[] {before, rows.get(rows.size() - 1).get("wealth")}, within(1e-3));
  }

  /** Types gain and lose a lot, and each fifth of so few households has them by chance. */
  @Test
  void aGroupIsNeitherWinnerNorLoserIfItsEffectIsWithinItsNoise() {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            "behaviour.kind=fixed preferences.discount=0.9 simulation={periods=120,burn-in=20}",
            "population={size=100,types={a={share=0.5},b={share=0.5}}}",
            "events=[{period=60,type=a,scale=labour-productivity,by=1.25},{period=60,type=b,scale=labour-productivity,by=0.8}]");
    List<String> unclear =
        IntStream.range(0, Winners.FIFTHS.size())
            .filter(
                fifth ->
                    Math.abs(summary.welfareEffectByFifth().get(fifth))
                        < 2 * summary.error("welfare_effect_by_fifth", Integer.toString(fifth)))
            .mapToObj(fifth -> Winners.FIFTHS.get(fifth).toLowerCase(Locale.ROOT) + " fifth (")
            .toList();
    assertThat(unclear).isNotEmpty();
    assertThat(Pages.in(folder).text().lines())
        .anyMatch(line -> line.startsWith("Gain") && line.contains("type \"a\""))
        .anyMatch(line -> line.startsWith("Lose") && line.contains("type \"b\""))
        .filteredOn(line -> unclear.stream().anyMatch(line::contains))
        .singleElement()
        .asString()
        .startsWith("Within two standard errors");
  }

  @Test
  void theWinnersAndLosersOfALifeCycleIncludeItsFifths() {
    Runs.run(
        folder,
        "life-cycle",
        "behaviour.kind=fixed population.size=200 simulation={periods=40,burn-in=5}",
        "events=[{period=30,scale=technology,by=0.8}]");
    assertThat(Pages.in(folder).text().lines())
        .filteredOn(line -> line.startsWith("Lose"))
        .singleElement()
        .asString()
        .contains("those aged 30–39 (", "the richest fifth (");
  }

  /** A doubling of technology would pass for a business cycle of over 30%. */
  @Test
  void withEventsTheMomentsAreThoseOfEachSide() {
    Summary summary =
        Runs.run(
            folder,
            "rbc-textbook",
            "behaviour.kind=fixed preferences.discount=0.9 simulation={periods=200,burn-in=20}",
            "events=[{period=100,scale=technology,by=2}]");
    double[] logs =
        Runs.rows(folder, Tables.AGGREGATES).subList(150, 200).stream()
            .mapToDouble(row -> Math.log(row.get("output")))
            .toArray();
    String[] path = {"after", "moments", "output", "deviation_pct"};
    assertThat(summary.get(path))
        .isCloseTo(100 * Math.sqrt(StatUtils.variance(logs)), withinPercentage(2));
    assertThat(summary.error(path)).isPositive();
    assertThat(Pages.in(folder).text())
        .contains("Logs before the events", "HP-filtered logs after the events");
  }

  @Test
  void aRunTooShortForMeansOnEitherSideShowsNoneAndSaysWhy() {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            TWO_TYPES,
            "simulation={periods=20,burn-in=5} events=[{period=10,scale=technology,by=2}]");
    assertThat(List.of(Pages.in(folder).text(), Findings.closing(summary, new RunFolder(folder))))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("too few periods before", "too few periods after")
                    .doesNotContain("Mean capital", "living standard", "Business-cycle"));
  }
}
