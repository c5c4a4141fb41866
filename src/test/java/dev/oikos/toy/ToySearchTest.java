package dev.oikos.toy;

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
import dev.oikos.model.Event;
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

/** Sweeps and calibration need no more of a model than the package {@code model} says. */
class ToySearchTest {
  private static final int BOOM = 30;

  /** In the long run farms sell their mean harvest of 2, so the price is half the spending. */
  private static final Catalogue CATALOGUE =
      Catalogue.builtIn()
          .withModel(
              "farms",
              (seed, parameters) -> {
                double spending = parameters.number("spending", 2, 1, 10, "From the boom on");
                Event boom =
                    new Event(
                        BOOM,
                        Event.FOR_EVER,
                        BOOM,
                        true,
                        Event.EVERYONE,
                        "spending",
                        Event.Operation.SET,
                        spending);
                return new Farms(seed, 200, spending == 2 ? List.of() : List.of(boom));
              });

  @TempDir Path folder;

  private String scenario() {
    return Runs.write(
            folder.resolve("farms.conf"),
            "model = farms, simulation { periods = 70, burn-in = 15 }")
        .toString();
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
            scenario(),
            List.of("parameters.spending=3"),
            List.of("parameters.spending=2.5:8"),
            List.of(target),
            0.005,
            null);
    return Search.of(plan, folder.resolve("search"), CATALOGUE, line -> {});
  }

  @Test
  void aSweepHasItsMeansAndLastValuesAndGoesOnWhereItStopped() throws IOException {
    SweepPlan plan = SweepPlan.of(scenario(), List.of(), List.of("parameters.spending=2,5"), 1);
    Path sweep = folder.resolve("sweep");
    try (RunScheduler scheduler = scheduler()) {
      new Sweep(plan, sweep, CATALOGUE, line -> {}).run(scheduler);
    }
    List<NamedCsvRecord> rows =
        CsvReader.builder().ofNamedCsvRecord(Files.readString(sweep.resolve("sweep.csv"))).stream()
            .toList();
    ToDoubleBiFunction<Integer, String> cell =
        (row, column) -> Double.parseDouble(rows.get(row).getField(column));
    assertThat(cell.applyAsDouble(0, "means.price")).isCloseTo(1, within(0.005));
    assertThat(cell.applyAsDouble(1, "before.means.price")).isCloseTo(1, within(0.005));
    assertThat(cell.applyAsDouble(1, "after.means.price")).isCloseTo(2.5, within(0.01));
    assertThat(cell.applyAsDouble(1, "last.price")).isCloseTo(2.5, within(0.01));
    assertThat(rows.get(1).getField("means.price") + rows.get(1).getField("accuracy")).isEmpty();
    assertThat(Pages.in(sweep).chart("Gini of grain")).containsKey("Gini of grain, after");
    assertThat(new Sweep(plan, sweep, CATALOGUE, line -> {}).missing()).isZero();

    Path run = sweep.resolve(rows.get(0).getField("run"));
    RunSummary summary = RunSummary.read(new RunFolder(run));
    double[] prices =
        Runs.rows(run, Table.of(Table.AGGREGATES, "period", "price")).stream()
            .mapToDouble(row -> row.get("price"))
            .toArray();
    assertThat(summary.get("means", "price"))
        .isCloseTo(StatUtils.mean(prices, 15, 55), within(1e-12));
    assertThat(summary.get("last", "price")).isEqualTo(prices[69]);
    assertThat(summary.error("means", "price")).isBetween(0.0, 0.005);
    assertThat(summary.accuracy()).isNull();
    assertThat(Result.open(run).toString())
        .containsPattern("70 periods\\s+This run\\s+price +(1\\.0|0\\.99)");
  }

  @Test
  void aCalibrationFindsTheSpendingThatGivesAPrice() {
    try (RunScheduler scheduler = scheduler()) {
      CalibrationRecord found = search("after.means.price=2").run(scheduler).orElseThrow();
      assertThat(found.meetsAllTargets()).isTrue();
      assertThat(found.values().get("parameters.spending")).isCloseTo(4, within(0.04));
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
