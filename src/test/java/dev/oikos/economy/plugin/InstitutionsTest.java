package dev.oikos.economy.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.Scenario;
import dev.oikos.behaviour.Aggregates;
import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Government;
import dev.oikos.behaviour.Household;
import dev.oikos.behaviour.Parameters;
import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Production;
import dev.oikos.economy.results.Tables;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.PluginLoader;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.output.results.Row;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.output.summary.Verdict;
import dev.oikos.testing.Runs;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plug-in firms and governments, and what plug-ins record. */
class InstitutionsTest {
  private static final String RULES =
      "behaviour.kind=buffer-stock population.size=200 simulation.periods=60";

  @TempDir Path folder;

  /** Cobb-Douglas again, without its marginal products. */
  public static final class Copy implements Firm {
    @Override
    public double output(double capital, double labour, double technology) {
      return technology * StrictMath.pow(capital, 0.36) * StrictMath.pow(labour, 0.64);
    }
  }

  /** Fails in its way once technology has doubled. */
  static final class Brittle implements Firm, Government {
    private String way;

    @Override
    public void configure(Parameters parameters) {
      way = parameters.choice("way", List.of("nan", "throw", "range"), "how it fails");
    }

    private double unless(double technology, double usual) {
      if (technology > 1.5 && way.equals("throw")) {
        throw new IllegalStateException("broken");
      }
      return technology < 1.5 ? usual : way.equals("nan") ? Double.NaN : -3;
    }

    @Override
    public double output(double capital, double labour, double technology) {
      return unless(technology, new Copy().output(capital, labour, technology));
    }

    @Override
    public Rates nextRates(Aggregates now, Rates planned) {
      return planned.withCapitalTax(unless(now.technology(), 0.1));
    }
  }

  /**
   * Records its capital if it has a job, under a name that a spreadsheet or a page could misread.
   */
  static final class Diarist implements Behaviour {
    static final String NAME = "<b>\"held\", =1";

    @Override
    public double consumptionFraction(Household household) {
      household.record(NAME, household.capital());
      if (household.labour() == 0) {
        household.record("idle hours", household.labour());
      }
      return 0.2;
    }
  }

  private static double capital(Oikos oikos, Path run, String preset, String... changes) {
    return oikos.run(Runs.scenario(preset, changes), run).meanAggregateCapital();
  }

  /** How far another firm's K is from the built-in's, as a share, for each form of it. */
  private double[] gaps(String changes) {
    Oikos oikos = new Oikos().withFirm(Copy::new);
    Path runs = folder.resolve("runs" + changes.hashCode());
    double usual = capital(oikos, runs.resolve("usual"), "ks", changes);
    double[] gaps =
        Stream.of("kind=copy", "kind=ces", "kind=ces,elasticity=1.0001")
            .mapToDouble(
                firm ->
                    Math.abs(
                        capital(
                                    oikos,
                                    runs.resolve("firm" + firm.hashCode()),
                                    "ks",
                                    changes,
                                    "economy.firm={" + firm + "}")
                                / usual
                            - 1))
            .toArray();
    System.out.println("other firms, " + changes + ": " + Arrays.toString(gaps));
    return gaps;
  }

  @Test
  void otherFormsOfCobbDouglasGiveItsCapitalUnderARule() {
    assertThat(DoubleStream.of(gaps(RULES)).max().orElseThrow()).isLessThan(0.001);
  }

  @Test
  void aFirmWithConstantReturnsLeavesNoSpeckOfProfit() {
    Result run =
        new Oikos()
            .withFirm(Copy::new)
            .run(Runs.scenario("ks", RULES, "economy.firm.kind=copy"), folder);
    assertThat(run.column("aggregates.csv", "profit")).containsOnly(0);
  }

  @Test
  @Tag("accuracy")
  void withLearnersTheMedianSeedDoesAndNoneMissesTwiceTheTarget() {
    List<double[]> seeds =
        IntStream.rangeClosed(1, 3).mapToObj(seed -> gaps("seed=" + seed)).toList();
    IntStream.range(0, 3)
        .forEach(
            form -> {
              double[] sorted = seeds.stream().mapToDouble(gaps -> gaps[form]).sorted().toArray();
              assertThat(sorted[1]).isLessThan(0.001);
              assertThat(sorted[2]).isLessThan(0.002);
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.999, 1.001, 2})
  void cesIsItsFormulaAndPaysOutAllItMakes(double elasticity) {
    Production firm =
        Runs.settings(
                "aiyagari",
                "economy.depreciation=0.3 economy.firm={kind=ces,elasticity=" + elasticity + "}")
            .model()
            .economy()
            .firm();
    double power = 1 - 1 / elasticity;
    DoubleBinaryOperator output =
        (k, l) -> 1.3 * Math.pow(0.36 * Math.pow(k, power) + 0.64 * Math.pow(l, power), 1 / power);
    for (double capital : new double[] {0.2, 5}) {
      Production.Output made = firm.produce(1.3, capital, 0.7);
      assertThat(made.total())
          .isCloseTo(output.applyAsDouble(capital, 0.7), withinPercentage(1e-9));
      assertThat(made.rentalRate())
          .isCloseTo(
              (output.applyAsDouble(capital + 1e-4, 0.7)
                      - output.applyAsDouble(capital - 1e-4, 0.7))
                  / 2e-4,
              withinPercentage(1e-3));
      assertThat(made.profit()).isCloseTo(0, within(1e-13));
    }
  }

  @Test
  void theManualsFirmPaysItsRentToEveryone() throws IOException {
    Path example = Path.of("docs/examples/Land.java");
    Result result =
        new Oikos()
            .withPlugin(example)
            .run(Runs.scenario("ks", RULES, "economy.firm={kind=land,land-share=0.2}"), folder);
    assertThat(result.column("aggregates.csv", "profit"))
        .containsExactly(
            DoubleStream.of(result.column("aggregates.csv", "output"))
                .map(output -> 0.2 * output)
                .toArray(),
            within(1e-8));
    assertThat(Files.readString(Path.of("docs/institutions.md")))
        .contains(Files.readString(example));
  }

  @Test
  void theManualsGovernmentLeansAgainstLastPeriodsUnemployment() throws IOException {
    Path example = Path.of("docs/examples/Leaning.java");
    SimpleMeterRegistry meters = new SimpleMeterRegistry();
    Result result =
        new Oikos()
            .withPlugin(example)
            .withMeterRegistry(meters)
            .run(
                Runs.scenario(
                    "ks",
                    RULES,
                    "government={kind=leaning,strength=2,labour-tax=0.2}",
                    "events=[{period=30,set=government.labour-tax,to=0.3}]"),
                folder);
    double[] jobless = result.column("aggregates.csv", "unemployment");
    double[] expected =
        IntStream.range(0, 60)
            .mapToDouble(t -> t == 0 ? 0.2 : (t < 30 ? 0.2 : 0.3) - 2 * (jobless[t - 1] - 0.07))
            .toArray();
    assertThat(result.column("aggregates.csv", "labour_tax"))
        .containsExactly(expected, within(1e-15));
    assertThat(meters.get("oikos.recorded").tag("name", "leaning.cut").gauge().value())
        .isCloseTo(2 * (jobless[59] - 0.07), within(1e-15));
    assertThat(meters.get("oikos.government.labour.tax.ratio").gauge().value())
        .isCloseTo(expected[59], within(1e-15));
    assertThat(Files.readString(Path.of("docs/institutions.md")))
        .contains(Files.readString(example));
  }

  @Test
  void recordedMeansAreOverThoseWhoRecordAndTheirNamesStayText() throws IOException {
    Result result =
        new Oikos()
            .withBehaviour(Diarist::new)
            .run(
                Runs.scenario(
                    "ks",
                    "behaviour.kind=diarist simulation.periods=30 events=[{period=9,scale=capital,by=0.5}]"),
                folder);
    List<Row> rows = Runs.rows(folder, Tables.RECORDED);
    assertThat(
            rows.stream()
                .filter(row -> row.text().equals("diarist." + Diarist.NAME))
                .mapToDouble(row -> row.get("mean"))
                .toArray())
        .containsExactly(result.column("aggregates.csv", "mean_capital"), within(1e-12));
    assertThat(rows)
        .filteredOn(row -> row.text().equals("diarist.idle hours"))
        .hasSize(30)
        .allMatch(row -> row.get("mean") == 0);
    assertThat(Files.readString(folder.resolve(RunFolder.REPORT)))
        .contains("Mean of diarist.&lt;b&gt;", "Recorded by plug-ins")
        .doesNotContain("diarist.<b>");
  }

  @ParameterizedTest
  @CsvSource({
    "economy.firm, nan, Firm brittle returned an output of NaN, 20",
    "economy.firm, throw, broken at InstitutionsTest.java, 20",
    "government, nan, Government brittle returned NaN as the capital-tax, 20",
    "government, throw, Government brittle threw, 20",
    "government, range, must be above -1, 20"
  })
  void aFailureGivesThePeriodAndTheCauseAndKeepsWhatWasDone(
      String key, String way, String cause, int period) {
    Oikos oikos = new Oikos().withFirm(Brittle::new).withGovernment(Brittle::new);
    Scenario scenario =
        Runs.scenario(
            "ks",
            RULES,
            key + "={kind=brittle,way=" + way + "}",
            "events=[{period=" + period + ",scale=technology,by=2}]");
    assertThatThrownBy(() -> oikos.run(scenario, folder))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("In period " + period, cause, "kept");
    assertThat(Runs.rows(folder, Tables.AGGREGATES)).hasSize(period);
  }

  @Test
  void aJarMayListAFirm() throws IOException {
    Path jar = folder.resolve("firms.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      Path source = Files.copy(Path.of("docs/examples/Land.java"), folder.resolve("Land.java"));
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, "-proc:none", source.toString()))
          .isZero();
      zip.putNextEntry(new ZipEntry("Land.class"));
      zip.write(Files.readAllBytes(folder.resolve("Land.class")));
      zip.putNextEntry(new ZipEntry("META-INF/services/" + Firm.class.getName()));
      zip.write("Land".getBytes(UTF_8));
    }
    assertThat(PluginLoader.load(Catalogue.builtIn(), List.of(jar)).names(Firm.class))
        .containsExactly("cobb-douglas", "ces", "land");
  }

  @Test
  void aGovernmentsMemorySurvivesAResumeAndAnEditIsRefused() throws IOException {
    String code =
        "import dev.oikos.behaviour.*; public class Slow implements Government { public int memory() { return 1; } public Rates nextRates(Aggregates now, Rates planned) { now.remember(0, 0.9 * now.memory(0) + 0.1 * now.unemployment()); return planned.withProgressivity(now.memory(0)); } }";
    Path plugin = Runs.write(folder.resolve("Slow.java"), code);
    String[] changes = {Runs.BRIEF, "government={kind=slow,labour-tax=0.3}"};
    Oikos oikos = new Oikos().withPlugin(plugin);
    oikos.run(Runs.scenario("ks", changes), folder.resolve("whole"));
    Path stopped = folder.resolve("stopped");
    Catalogue catalogue = PluginLoader.load(Catalogue.builtIn(), List.of(plugin));
    ResolvedScenario scenario = Runs.resolved(catalogue, "ks", changes);
    Runs.stopAt(catalogue, stopped, scenario, RunPosition.Phase.TRAINING, 40);
    Runs.stopAt(catalogue, stopped, scenario, RunPosition.Phase.SIMULATION, 40);
    Oikos edited = new Oikos().withPlugin(Runs.write(plugin, code.replace("0.9", "0.8")));
    assertThatThrownBy(() -> edited.resume(stopped))
        .hasMessageContaining("government slow has changed");
    assertThat(oikos.resume(stopped).accuracy()).isNotEqualTo(Verdict.GOOD);
    assertThat(Runs.runTables(stopped)).isEqualTo(Runs.runTables(folder.resolve("whole")));
  }
}
