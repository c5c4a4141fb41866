package dev.oikos.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.oikos.economy.results.Tables;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.testing.Pages;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a sweep's table, page and closing lines say of its runs. */
class SweepResultsTest {
  private static final String K = "mean_aggregate_capital";
  private static final String RULE =
      "behaviour.kind=fixed population.size=20 preferences.discount=0.9 simulation={periods=100,burn-in=20}";
  private static final String EVENT = "[{period=60,scale=technology,by=1.3}]";

  @TempDir Path folder;
  private List<String> closing = List.of();

  private List<NamedCsvRecord> sweep(String changes, String varied, int seeds) throws IOException {
    SweepPlan plan = SweepPlan.of("ks", List.of(changes.split(" ")), List.of(varied), seeds);
    Sweep sweep = new Sweep(plan, folder, Catalogue.builtIn(), line -> {});
    try (RunScheduler scheduler = Runs.scheduler(() -> false)) {
      sweep.run(scheduler);
    }
    closing = sweep.closingWarnings();
    String table = Files.readString(folder.resolve("sweep.csv"));
    return CsvReader.builder().ofNamedCsvRecord(table).stream().toList();
  }

  private static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }

  private double meanCapital(NamedCsvRecord run, int from, int until) {
    return Runs.rows(folder.resolve(run.getField("run")), Tables.AGGREGATES)
        .subList(from, until)
        .stream()
        .mapToDouble(row -> row.get("aggregate_capital"))
        .average()
        .orElseThrow();
  }

  private void editSummary(NamedCsvRecord run, Consumer<JsonObject> edit) throws IOException {
    Path file = folder.resolve(run.getField("run")).resolve("summary.json");
    JsonObject summary = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    edit.accept(summary);
    Files.writeString(file, summary.toString());
  }

  @Test
  void aRunWithEventsHasItsMeansOnlyBeforeAndAfterThem() throws IOException {
    String late = EVENT.replace("60", "95");
    List<NamedCsvRecord> rows = sweep(RULE, "events=[]," + EVENT + "," + late, 1);
    assertThat(number(rows.get(0), K)).isCloseTo(meanCapital(rows.get(0), 20, 100), within(1e-9));
    assertThat(rows.get(0).getField("after." + K)).isEmpty();
    double before = meanCapital(rows.get(1), 20, 60);
    double after = meanCapital(rows.get(1), 80, 100);
    assertThat(number(rows.get(1), "before." + K)).isCloseTo(before, within(1e-9));
    assertThat(number(rows.get(1), "after." + K)).isCloseTo(after, within(1e-9));
    for (String column : rows.get(1).getHeader()) {
      if (column.startsWith("before.")) {
        assertThat(rows.get(1).getField(column)).as(column).isNotEmpty();
        assertThat(rows.get(1).getField(column.substring("before.".length()))).isEmpty();
      }
    }
    assertThat(number(rows.get(1), "welfare_effect")).isPositive();
    assertThat(rows.get(1).getField("unchecked")).contains("welfare_effect");
    assertThat(rows.get(2).getField("after." + K) + rows.get(2).getField(K)).isEmpty();
    assertThat(rows.get(2).getField("warnings")).contains("too few periods after the events");

    Pages page = Pages.in(folder);
    assertThat(page.row("Periods before")).containsExactly("", "20–59", "20–94");
    assertThat(page.row("Mean capital K")).endsWith("", "");
    assertThat(page.row("Mean capital K, after")).containsExactly("", TextFormat.brief(after), "");
    assertThat(page.row("Welfare effect (share)").get(1)).endsWith("(unchecked)");
    assertThat(page.chart("Mean capital K").get("Mean capital K, after"))
        .containsExactly(new double[] {after}, within(1e-3));
    assertThat(closing)
        .anyMatch(line -> line.contains(rows.get(2).getField("run") + ": There are too few"))
        .anyMatch(line -> line.contains("unchecked: welfare_effect"));
  }

  @Test
  void runsOfAReleaseWithoutBeforeAndAfterGetThemFromTheirTables() throws IOException {
    NamedCsvRecord today = sweep(RULE, "events=" + EVENT, 1).get(0);
    editSummary(
        today,
        summary ->
            List.of("before", "after", "exact", "standard_error", "unchecked", "events")
                .forEach(summary::remove));
    NamedCsvRecord stored = sweep(RULE, "events=" + EVENT, 1).get(0);
    for (String column : List.of(K, "before." + K, "after." + K, "after.gini_capital")) {
      assertThat(stored.getField(column)).isEqualTo(today.getField(column));
    }
  }

  @Test
  void aStoredRunWhoseWelfareWasCutShortKeepsItsRowButIsLeftOutOfTheMeans() throws IOException {
    NamedCsvRecord first = sweep(RULE, "events=" + EVENT, 1).get(0);
    editSummary(
        first,
        summary -> {
          summary.addProperty("welfare_effect", 0.125);
          summary.add(
              "warnings",
              JsonParser.parseString(
                  "['The run ends too soon after the first event for its welfare effects.']"));
        });

    List<NamedCsvRecord> rows = sweep(RULE, "events=" + EVENT, 2);

    assertThat(number(rows.get(0), "welfare_effect")).isEqualTo(0.125);
    assertThat(Pages.in(folder).row("Welfare effect (share)").get(0))
        .startsWith(TextFormat.brief(number(rows.get(1), "welfare_effect")));
    assertThat(closing.get(0)).contains("seed=1", "older release", "move its folder away");
  }

  @Test
  void aCompleteRunKeepsItsRowThoughItsScenarioIsNowRefused() throws IOException {
    String changes = RULE + " risk.productivity.kind=tauchen";
    NamedCsvRecord stored = sweep(changes, "risk.productivity.persistence=0.8,0.9", 1).get(1);
    // This stands for the run of a release that took so persistent a chain.
    Files.move(folder.resolve(stored.getField("run")), folder.resolve("persistence=0.99,seed=1"));

    for (String values : List.of("0.8,0.99", "0.8")) {
      assertThat(sweep(changes, "risk.productivity.persistence=" + values, 1))
          .filteredOn(row -> row.getField("run").contains("0.99"))
          .singleElement()
          .satisfies(row -> assertThat(row.getField(K)).isEqualTo(stored.getField(K)));
    }
  }

  @Test
  void aPoorRunIsNamedAndLeftOutAndWarningsAreKept() throws IOException {
    String varied = "behaviour.consumption-fraction=0.1,0.2";
    List<NamedCsvRecord> rows = sweep(RULE, varied, 2);
    assertThat(rows.get(0).getHeader()).contains("warnings").doesNotContain("before." + K);
    assertThat(closing).isEmpty();
    for (NamedCsvRecord run : rows.subList(1, 4)) {
      editSummary(
          run,
          summary -> {
            summary.getAsJsonObject("accuracy").addProperty("grade", "poor");
            JsonElement warnings = JsonParser.parseString("['=A <b>, \"c\".', 'Second.']");
            summary.add("warnings", warnings);
          });
    }
    rows = sweep(RULE, varied, 2);
    assertThat(rows.get(1).getField("warnings")).isEqualTo("'=A <b>, \"c\". | Second.");
    Pages page = Pages.in(folder);
    assertThat(page.row("Runs in the means")).containsExactly("1 of 2", "2 of 2");
    assertThat(page.row("Accuracy")).containsExactly("1 not-learned, 1 poor", "poor");
    assertThat(page.row("Mean capital K").get(0))
        .isEqualTo(TextFormat.brief(number(rows.get(0), K)));
    assertThat(page.row("Mean capital K").get(1)).endsWith("(unreliable)");
    assertThat(page.chart("Mean capital K").get("Mean capital K"))
        .containsExactly(new double[] {number(rows.get(0), K)}, within(1e-3));
    assertThat(page.chart("Mean capital K")).containsKey("Mean capital K, unreliable");
    assertThat(closing).hasSize(4).allMatch(page.text()::contains);
    assertThat(closing.get(0)).contains("fraction=0.1,seed=2", "poor", "leave such a run out");
    assertThat(closing.get(1)).contains("fraction=0.2,seed=1", "Do not rely");
    assertThat(page.html()).doesNotContain("<b>, ");
  }
}
