package dev.oikos.economy.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Oikos;
import dev.oikos.economy.Model;
import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.Runner;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.testing.Runs;
import dev.oikos.util.numeric.Mean;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Welfare figures cover households' whole future, however few periods a run reports. */
class LifetimeWelfareTest {
  private static final String SMALL =
      "behaviour.kind=buffer-stock preferences.discount=0.9 population.size=40 simulation.burn-in=2";
  private static final String RISE = "events=[{period=10,scale=technology,by=1.2}]";

  @TempDir Path folder;

  @Test
  void aRunThatEndsSoonAfterAnEventGivesItsWholeEffect() {
    Summary summary =
        Runs.run(
            folder,
            "ks",
            "behaviour.kind=permanent-income preferences.discount=0.99 population.size=60",
            "simulation.periods=520 simulation.burn-in=300",
            "events=[{period=500,scale=labour-productivity,by=1.3}]");
    assertThat(summary.get("welfare_effect")).isCloseTo(0.255, within(0.001));
    assertThat(summary.welfareEffectByFifth())
        .hasSize(5)
        .allSatisfy(effect -> assertThat(effect).isCloseTo(0.255, within(0.003)));
    assertThat(summary.standardError().get("welfare_effect")).isBetween(1e-4, 1e-3);
    assertThat(summary.warnings())
        .singleElement()
        .asString()
        .startsWith("The means after the events are those of periods 510 to 519");
    assertThat(summary.periods()).isEqualTo(520);
    for (Table table : List.of(Tables.AGGREGATES, Tables.TYPES, Tables.EFFECTS_OVERALL)) {
      assertThat(Runs.rows(folder, table)).last().extracting(Row::time).isEqualTo(519.0);
    }
  }

  /** With one household and log utility, each figure is a discounted mean of log consumption. */
  @Test
  void anEventThatEndsAfterTheRunIsFollowedToItsEnd() {
    String lone =
        "behaviour={kind=fixed,consumption-fraction=0.2} economy.labour={kind=fixed,hours=1} preferences.leisure-weight=0 simulation.burn-in=0";
    String event = "events=[{announced=3,period=9,until=40,scale=technology,by=1.3}]";
    Summary with = Runs.run(folder.resolve("with"), "rbc", lone, event, "simulation.periods=10");
    Summary without = Runs.run(folder.resolve("without"), "rbc", lone, "simulation.periods=10");
    Runs.run(folder.resolve("long-with"), "rbc", lone, event, "simulation.periods=600");
    Runs.run(folder.resolve("long-without"), "rbc", lone, "simulation.periods=600");

    assertThat(with.get("welfare_effect"))
        .isCloseTo(
            steadyConsumption("long-with", 3) / steadyConsumption("long-without", 3) - 1,
            within(1e-4));
    assertThat(lifetime(with)).isCloseTo(steadyConsumption("long-with", 0), withinPercentage(0.05));
    assertThat(lifetime(without))
        .isCloseTo(steadyConsumption("long-without", 0), withinPercentage(0.05));
  }

  private double steadyConsumption(String run, int from) {
    Mean logs = new Mean();
    Runs.rows(folder.resolve(run), Tables.AGGREGATES).stream()
        .skip(from)
        .forEach(row -> logs.add(Math.log(row.get("consumption")), Math.pow(0.95, row.time())));
    return Math.exp(logs.get());
  }

  private static double lifetime(Summary summary) {
    return summary.types().get(0).get("lifetime_consumption_equivalent");
  }

  /** At the mean β of 0.74, 23 periods would do. Those who stay patient count for far longer. */
  @Test
  void underAChainOfDiscountFactorsThePatientSetTheHorizon() {
    String chain =
        "risk.discount.values=[0.5,0.98] behaviour.kind=buffer-stock population.size=40 simulation.burn-in=2";
    expectSameWelfare(
        Runs.run(
            folder.resolve("short"), "aiyagari-patience", chain, RISE, "simulation.periods=12"),
        Runs.run(
            folder.resolve("long"), "aiyagari-patience", chain, RISE, "simulation.periods=500"));
  }

  @Test
  void whereHouseholdsAgeEveryLifeIsFollowedAndTheNewbornAreThoseOfTheLongRun() {
    String life =
        "behaviour.kind=life-cycle-rule preferences.discount=1.01 population.size=300 simulation.burn-in=2";
    String cut = "events=[{announced=100,period=110,set=government.pension,to=0.25}]";
    Summary brief =
        Runs.run(folder.resolve("short"), "life-cycle", life, cut, "simulation.periods=112");
    Summary whole =
        Runs.run(folder.resolve("long"), "life-cycle", life, cut, "simulation.periods=350");
    expectSameWelfare(brief, whole);
    assertThat(brief.welfareEffectByAge()).hasSize(8).isEqualTo(whole.welfareEffectByAge());
    assertThat(brief.get("welfare_effect_newborn"))
        .isCloseTo(whole.get("welfare_effect_newborn"), within(1e-12));
    assertThat(brief.standardError().get("welfare_effect_newborn")).isPositive();
  }

  @Test
  void theNewbornOfTheLongRunComeAfterASlowDebtHasSettled() {
    String economy =
        "life={first-age=20,last-age=31,retirement=28,mortality.20=0.05} economy.depreciation=0.3 preferences.discount=0.9"
            + " government={pension=0.3,debt=0.1,debt-speed=0.02,balance=labour-tax} behaviour.kind=life-cycle-rule"
            + " population.size=300 simulation.burn-in=10 events=[{period=30,set=government.debt,to=0.3}]";
    Summary brief = Runs.run(folder.resolve("short"), "aiyagari", economy, "simulation.periods=40");
    Summary whole =
        Runs.run(folder.resolve("long"), "aiyagari", economy, "simulation.periods=1500");
    assertThat(brief.get("welfare_effect_newborn"))
        .isNegative()
        .isCloseTo(whole.get("welfare_effect_newborn"), withinPercentage(3));
  }

  @Test
  void anEndOfAnEventThatOnlyWelfareReachesIsNotCalledIdle() {
    for (int until : List.of(21, 900)) {
      assertThat(
              Runs.settings(
                      "ks",
                      SMALL,
                      "simulation.periods=20 events=[{period=10,scale=technology,by=1.2,until="
                          + until
                          + "}]")
                  .notes())
          .hasSize(until == 21 ? 0 : 1);
    }
  }

  private static void expectSameWelfare(Summary brief, Summary whole) {
    assertThat(brief.get("welfare_effect")).isCloseTo(whole.get("welfare_effect"), within(5e-4));
    for (int fifth = 0; fifth < 5; fifth++) {
      assertThat(brief.welfareEffectByFifth().get(fifth))
          .isCloseTo(whole.welfareEffectByFifth().get(fifth), within(1e-3));
    }
    assertThat(lifetime(brief)).isCloseTo(lifetime(whole), withinPercentage(0.2));
    assertThat(brief.standardError().get("welfare_effect"))
        .isCloseTo(whole.standardError().get("welfare_effect"), withinPercentage(20));
  }

  @Test
  void aRunThatIsStoppedAfterItsLastPeriodEndsWithTheSameBytes() {
    String[] changes = {SMALL, RISE, "simulation.periods=15"};
    Runs.run(folder.resolve("whole"), "ks-insured", changes);
    Path stopped = folder.resolve("stopped");
    for (int period : List.of(13, 40)) {
      Runs.stopAt(
          stopped, Runs.resolved("ks-insured", changes), RunPosition.Phase.SIMULATION, period);
    }
    new Oikos().resume(stopped);
    assertThat(Runs.runTables(stopped))
        .containsKey("welfare/types.csv")
        .isEqualTo(Runs.runTables(folder.resolve("whole")));
  }

  /** A release that stopped at the last period left such folders, if it was killed after that. */
  @Test
  void finishedTablesWithoutTheLaterPeriodsGetThoseAgain() throws IOException {
    Summary whole = Runs.run(folder, "ks-insured", SMALL, RISE, "simulation.periods=15");
    var tables = Runs.runTables(folder);
    Disk.discard(folder.resolve("welfare"));
    Files.delete(folder.resolve(RunFolder.SUMMARY));
    new Oikos().resume(folder);
    assertThat(Runs.runTables(folder)).isEqualTo(tables);
    assertThat(Summary.read(new RunFolder(folder)).figures().numbers())
        .isEqualTo(whole.figures().numbers());
  }

  @Test
  void anUnlimitedRunThatIsEndedBeforeAnEventStillWeighsIt() {
    String late = "events=[{period=60,scale=technology,by=1.2}]";
    Summary ended = unlimited(folder.resolve("ended"), late, Long.MAX_VALUE);
    Summary whole =
        Runs.run(folder.resolve("whole"), "ks-insured", SMALL, late, "simulation.periods=61");
    assertThat(ended.periods()).isLessThan(60);
    assertThat(ended.get("welfare_effect")).isPositive().isEqualTo(whole.get("welfare_effect"));
  }

  @Test
  void anUnlimitedRunKeepsItsEndThroughASecondStop() {
    Summary ended = unlimited(folder.resolve("ended"), RISE, Long.MAX_VALUE);
    Summary resumed = unlimited(folder.resolve("resumed"), RISE, 40);
    assertThat(resumed.figures().numbers()).isEqualTo(ended.figures().numbers());
    assertThat(Runs.runTables(folder.resolve("resumed")))
        .isEqualTo(Runs.runTables(folder.resolve("ended")));
  }

  @Test
  void anUnlimitedRunThatIsEndedLongBeforeAnyNewsHasNoEffects() {
    Summary ended =
        unlimited(folder, "events=[{period=1000000,scale=technology,by=1.2}]", Long.MAX_VALUE);
    assertThat(ended.get("welfare_effect")).isNaN();
    assertThat(lifetime(ended)).isPositive();
  }

  /** Ends an unlimited run after 20 periods. If a second stop interrupts it, it is resumed. */
  private static Summary unlimited(Path run, String events, long secondStop) {
    AtomicLong done = new AtomicLong();
    Controls controls =
        new Controls(
            Double.POSITIVE_INFINITY, 1e6, () -> done.get() >= 20, () -> done.get() >= secondStop);
    try (Runner runner =
        Runs.runner(
            controls,
            event -> {
              if (event instanceof RunEvent.Stepped stepped) {
                done.set(stepped.done());
              }
            })) {
      assertThat(
              runner
                  .start(
                      Runs.resolved("ks-insured", SMALL, events, "simulation.periods=unlimited"),
                      run)
                  .isPresent())
          .isEqualTo(secondStop == Long.MAX_VALUE);
    }
    new Oikos().resume(run);
    return Summary.read(new RunFolder(run));
  }

  @Test
  void aFutureTooLongToSimulateGivesNoFigureAndSaysWhy() {
    Summary summary =
        Runs.run(
            folder,
            "ks-insured",
            SMALL,
            RISE,
            "simulation.periods=15 preferences.discount=0.999999");
    assertThat(summary.get("welfare_effect")).isNaN();
    assertThat(lifetime(summary)).isNaN();
    assertThat(summary.warnings())
        .anyMatch(
            warning ->
                warning.contains("no welfare figures") && warning.contains("simulation.periods="));
  }

  @Test
  void anEconomyThatBreaksDownAfterTheRunStillCompletesIt() {
    Path plugin =
        Runs.write(
            folder.resolve("Brief.java"),
            """
            import dev.oikos.behaviour.*;
            public class Brief implements Behaviour {
              public double consumptionFraction(Household household) {
                if (household.period() > 30) throw new IllegalStateException("my data end here");
                return 0.2;
              }
            }
            """);
    Path run = folder.resolve("run");
    new Oikos()
        .withPlugin(plugin)
        .run(
            Runs.scenario("ks-insured", SMALL, RISE, "behaviour.kind=brief simulation.periods=15"),
            run);
    Summary summary = Summary.read(new RunFolder(run));
    assertThat(summary.get("mean_output")).isPositive();
    assertThat(summary.get("welfare_effect")).isNaN();
    assertThat(summary.warnings())
        .anyMatch(
            warning ->
                warning.contains("no welfare figures") && warning.contains("my data end here"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "capital-tax-cut-announced",
        "debt-financed-transfer",
        "pension-cut",
        "ks-new-technology",
        "ks-unequal",
        "rbc-grid"
      })
  void presetsAreLongEnoughAsTheyStand(String preset) {
    Settings settings = Runs.settings(preset);
    Model model = settings.model();
    assertThat(WelfareHorizon.of(model, settings.simulation().periods()).outlastsRun()).isFalse();
  }
}
