package dev.oikos.toy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.PlainAnalysis;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.ScenarioText;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.RunContext;
import dev.oikos.job.run.Runner;
import dev.oikos.model.Event;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.metrics.Metrics;
import dev.oikos.output.results.Row;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.runtime.cluster.ClusterFile;
import dev.oikos.runtime.cluster.ClusterSettings;
import dev.oikos.runtime.cluster.Coordinator;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The runtime carries a model of which it knows only what the package {@code model} says. */
class ToyModelTest {
  private static final int PERIODS = 60;
  private static final int BOOM = 30;
  private static final Event SPENDING =
      new Event(
          BOOM, Event.FOR_EVER, BOOM, true, Event.EVERYONE, "spending", Event.Operation.SET, 3);
  private static final Experiment FARMS =
      new PlainExperiment(
          "farms",
          new Farms(1, 1500, List.of(SPENDING)),
          new PlainAnalysis.Length(PERIODS, 50, 10));

  @TempDir Path folder;

  private static RunSummary run(
      Path out,
      Coordinator.ClusterSpec cluster,
      Consumer<RunEvent> listener,
      Consumer<Address> onListening) {
    ResolvedScenario scenario =
        new ResolvedScenario(
            FARMS, new ScenarioText(), ConfigFactory.empty(), Set.of(), List.of(), List.of());
    Controls controls =
        new Controls(
            Double.POSITIVE_INFINITY, cluster == null ? null : 1e-6, () -> false, () -> false);
    try (Runner runner =
        new Runner(
            new RunContext(2, Catalogue.builtIn(), controls, listener, cluster, onListening))) {
      return runner.start(scenario, out).orElseThrow();
    }
  }

  private RunSummary alone(Consumer<RunEvent> listener) {
    return run(folder.resolve("alone"), null, listener, address -> {});
  }

  @Test
  void itsMarketClearsAtTheClosedFormAndItGetsTablesMetricsAndAReport() {
    SimpleMeterRegistry meters = new SimpleMeterRegistry();
    RunSummary summary = alone(new Metrics(meters, true));

    List<Row> periods = Runs.rows(folder.resolve("alone"), FARMS.ofEveryPeriod());
    assertThat(periods).hasSize(PERIODS);
    for (Row row : periods) {
      // With grain G and spending D, G p / (1 + p) = D / p.
      double grain = row.get("grain") + row.get("harvest");
      double spending = row.time() < BOOM ? 2 : 3;
      double exact =
          (spending + Math.sqrt(spending * spending + 4 * grain * spending)) / (2 * grain);
      assertThat(row.get("price")).isCloseTo(exact, withinPercentage(0.1));
    }
    // In the long run farms sell their mean harvest of 2, which balanced draws keep exact.
    assertThat(summary.get("means", "sold")).isCloseTo(2, within(0.005));
    assertThat(summary.get("means", "price")).isCloseTo(1.5, within(0.005));

    double[] grain =
        Runs.rows(folder.resolve("alone"), FARMS.ofLastPeriod()).stream()
            .mapToDouble(row -> row.get("grain"))
            .toArray();
    double distances =
        DoubleStream.of(grain)
            .map(own -> DoubleStream.of(grain).map(other -> Math.abs(own - other)).sum())
            .sum();
    double gini = distances / (2 * grain.length * DoubleStream.of(grain).sum());
    assertThat(grain).hasSize(1500);
    assertThat(summary.get("last", "gini")).isCloseTo(gini, within(1e-3));

    assertThat(meters.get("oikos.market").tag("name", "price").gauge().value())
        .isEqualTo(summary.get("last", "price"));
    assertThat(meters.get("oikos.statistic").tag("name", "gini").gauge().value())
        .isEqualTo(summary.get("last", "gini"));
    assertThat(folder.resolve("alone").resolve(RunFolder.REPORT))
        .content()
        .contains("Gini of grain", "price");
  }

  @Test
  void itGivesTheSameBytesOnTwoWorkersOfWhichOneIsKilled() {
    Address address = new Address("127.0.0.1", Launched.freePort());
    ClusterSettings settings =
        new ClusterSettings(
            List.of(address),
            () -> address,
            ClusterFile.NONE,
            new ClusterSettings.Flags(false, Duration.ofMinutes(3), false));
    List<Launched> workers = new CopyOnWriteArrayList<>();
    AtomicBoolean saved = new AtomicBoolean();
    AtomicInteger recoveries = new AtomicInteger();
    Consumer<RunEvent> killer =
        event -> {
          saved.compareAndSet(false, event instanceof FolderEvent.Checkpointed);
          recoveries.addAndGet(event instanceof RunEvent.Recovered ? 1 : 0);
          if (event instanceof RunEvent.Stepped stepped && stepped.done() > 10 && saved.get()) {
            workers.get(0).handle().destroyForcibly();
          }
        };
    try {
      run(
          folder.resolve("cluster"),
          new Coordinator.ClusterSpec(settings, 2, false),
          killer,
          listening ->
              IntStream.range(0, 2)
                  .forEach(
                      each ->
                          workers.add(
                              Launched.of(
                                  Launched.javaForRules(),
                                  "node --threads 1 --join " + listening))));
    } finally {
      workers.forEach(Launched::close);
    }
    alone(event -> {});
    assertThat(recoveries).hasValue(1);
    assertThat(Runs.runTables(folder.resolve("cluster")))
        .containsKeys("aggregates.csv", "distribution.csv", "farm.csv")
        .isEqualTo(Runs.runTables(folder.resolve("alone")));
  }
}
