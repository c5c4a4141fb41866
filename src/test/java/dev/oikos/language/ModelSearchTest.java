package dev.oikos.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.oikos.Result;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.RunScheduler;
import dev.oikos.job.calibration.CalibrationPlan;
import dev.oikos.job.calibration.CalibrationRecord;
import dev.oikos.job.calibration.Search;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.RunContext;
import dev.oikos.job.run.Runner;
import dev.oikos.job.run.Solving;
import dev.oikos.job.sweep.Sweep;
import dev.oikos.job.sweep.SweepPlan;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.testing.Pages;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sweeps and calibration work on a written model. */
class ModelSearchTest {
  private static final Catalogue CATALOGUE = Catalogue.builtIn();

  /** In the long run farms sell their mean harvest of 2, so the price is half the spending. */
  private static final String FARMS =
      """
      parameters
        spending = 2
      agents farm 200
        shock harvest ~ chain([1, 3], [[0.8, 0.2], [0.2, 0.8]])
        state grain = 0
        sold = price / (1 + price) * (grain + harvest)
        grain' = grain + harvest - sold
      market
        price price in [0.01, 100] clears price * mean(farm.sold) = spending
      """;

  private static final String BOOM = "events=[{period=30,set=parameters.spending,to=3}]";

  @TempDir Path folder;

  private String scenario() {
    Runs.write(folder.resolve("farms.model"), FARMS);
    String text = "model = farms.model, simulation { periods = 100, burn-in = 15 }";
    return Runs.write(folder.resolve("farms.conf"), text).toString();
  }

  private static RunScheduler scheduler() {
    Controls controls = new Controls(Double.POSITIVE_INFINITY, null, () -> false, () -> false);
    return new RunScheduler(
        RunScheduler.Mode.IN_TURN,
        1,
        (threads, alone) -> new Runner(new RunContext(threads, CATALOGUE, controls, event -> {})),
        new Solving(() -> false, event -> {}));
  }

  private Search search(String target) {
    CalibrationPlan plan =
        CalibrationPlan.of(
            scenario(), List.of(BOOM), List.of("events[0].to=2.5:8"), List.of(target), 0.005, null);
    return Search.of(plan, folder.resolve("search"), CATALOGUE, line -> {});
  }

  @Test
  void aSweepHasItsMeansAndLastValuesAndGoesOnWhereItStopped() throws IOException {
    SweepPlan plan = SweepPlan.of(scenario(), List.of(BOOM), List.of("events[0].to=2,5"), 1);
    Path sweep = folder.resolve("sweep");
    try (RunScheduler scheduler = scheduler()) {
      new Sweep(plan, sweep, CATALOGUE, line -> {}).run(scheduler);
    }
    List<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(Files.readString(sweep.resolve("sweep.csv"))).stream()
            .toList();
    ToDoubleBiFunction<Integer, String> cell =
        (row, column) -> Double.parseDouble(rows.get(row).getField(column));
    assertThat(cell.applyAsDouble(0, "after.effects.price")).isCloseTo(0, within(1e-9));
    assertThat(cell.applyAsDouble(1, "before.means.price")).isCloseTo(1, within(0.005));
    assertThat(cell.applyAsDouble(1, "after.means.price")).isCloseTo(2.5, within(0.01));
    assertThat(cell.applyAsDouble(1, "after.effects.price")).isCloseTo(1.5, within(0.01));
    assertThat(cell.applyAsDouble(1, "last.price")).isCloseTo(2.5, within(0.02));
    assertThat(rows.get(1).getField("means.price")).isEmpty();
    assertThat(Pages.in(sweep).chart("farm.grain")).containsKey("farm.grain, after");
    assertThat(new Sweep(plan, sweep, CATALOGUE, line -> {}).missing()).isZero();

    Path run = sweep.resolve(rows.get(0).getField("run"));
    RunSummary summary = RunSummary.read(new RunFolder(run));
    double[] prices =
        Runs.rows(run, Table.of(Table.AGGREGATES, "period", "price")).stream()
            .mapToDouble(row -> row.get("price"))
            .toArray();
    assertThat(summary.get("means", "price"))
        .isCloseTo(StatUtils.mean(prices, 15, 85), within(1e-12));
    assertThat(summary.get("last", "price")).isEqualTo(prices[99]);
    assertThat(summary.error("means", "price")).isBetween(0.0, 0.005);
    assertThat(summary.grade()).isEqualTo("not-learned");
    assertThat(Result.open(run).toString())
        .containsPattern("(?s)100 periods.*price +(1\\.0|0\\.99)");
  }

  @Test
  void aCalibrationFindsTheSpendingThatGivesAPrice() {
    try (RunScheduler scheduler = scheduler()) {
      CalibrationRecord found = search("after.means.price=2").run(scheduler).orElseThrow();
      assertThat(found.meetsAllTargets()).isTrue();
      assertThat(found.values().get("events[0].to")).isCloseTo(4, within(0.04));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "after.means.prise=2, Did you mean price?",
    "means.price=2, Write before.means.price or after.means.price",
    "after.last.price=2, Write last.price",
    "gini_capital=0.5, It has: means"
  })
  void aTargetThatItCannotHaveIsRefusedBeforeAnyRun(String target, String mend) {
    assertThatThrownBy(() -> search(target))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(mend);
  }
}
