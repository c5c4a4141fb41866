package dev.oikos.economy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.Result;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.learning.policy.Input;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Autoregression;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RiskTest {
  @TempDir Path folder;

  private static Chain shock(String settings) {
    return (Chain)
        Runs.settings("aiyagari", "risk.productivity={" + settings + "}")
            .model()
            .processes(0)
            .get(0);
  }

  @Property(seed = "14", tries = 40)
  void rouwenhorstsChainHasTheProcesssOwnMoments(@ForAll long seed) {
    Random random = new Random(seed);
    double persistence = random.nextDouble(-0.5, 0.99);
    double deviation = random.nextDouble(0.05, 1);
    Chain chain =
        shock(
            "kind=rouwenhorst,persistence="
                + persistence
                + ",deviation="
                + deviation
                + ",states="
                + random.nextInt(2, 26));
    double[] logs = DoubleStream.of(chain.values()).map(Math::log).toArray();
    double middle = (logs[0] + logs[logs.length - 1]) / 2;
    for (int from = 0; from < logs.length; from++) {
      double[] row = chain.rows().get(from);
      double expected = IntStream.range(0, row.length).mapToDouble(to -> row[to] * logs[to]).sum();
      assertThat(expected - middle).isCloseTo(persistence * (logs[from] - middle), within(1e-10));
    }
    assertThat(chain.mean()).isCloseTo(1, within(1e-12));
    assertThat(chain.plain().deviation()).isCloseTo(deviation, within(1e-9));
  }

  @Test
  void tauchensStatesAreTheReferencesAndShowGivesTheirOwnDeviation() {
    double[] right =
        DoubleStream.of(Reference.table("aiyagari.policy.csv").get("productivity_shock"))
            .distinct()
            .toArray();
    assertThat(shock("kind=tauchen").values()).containsExactly(right, within(1e-6));
    assertThat(Runs.resolved("aiyagari").printed().text())
        .containsPattern("own deviation of log e is 0\\.46");
  }

  @Test
  void householdsStartFromTheLongRunAndDrawEachChainApart() {
    Runs.run(
        folder,
        "aiyagari-patience",
        "behaviour.kind=fixed population.size=80000 simulation.periods=3");
    Map<List<Boolean>, Long> counts =
        Runs.rows(folder, Tables.HOUSEHOLDS).stream()
            .collect(
                Collectors.groupingBy(
                    row -> List.of(row.get("discount") > 0.95, row.get("productivity_shock") < 0.6),
                    Collectors.counting()));
    // The two lowest of five states have chances of 1/16 and 4/16.
    counts.forEach(
        (state, count) ->
            assertThat(count / 80_000.0)
                .isCloseTo(0.5 * (state.get(1) ? 5 : 11) / 16, within(0.006)));
    assertThat(counts).hasSize(4);
    assertThat(Result.open(folder).column("aggregates.csv", "aggregate_labour"))
        .containsExactly(new double[] {1, 1, 1}, within(0.01));
  }

  @Test
  void aTypeMayHaveItsOwnRisksWhichLearnersTellApart() {
    Settings settings =
        Runs.settings(
            "aiyagari",
            "population.types={a={},b.risk.productivity.deviation=0.1,c.risk.productivity.kind=none}");
    assertThat(IntStream.range(0, 3).mapToObj(type -> settings.model().processes(type).size()))
        .containsExactly(1, 1, 0);
    assertThat(((Chain) settings.model().processes(1).get(0)).plain().deviation())
        .isCloseTo(shock("kind=tauchen").plain().deviation() / 4, within(1e-9));
    assertThat(settings.training().task().inputs())
        .extracting(Input::name)
        .contains("risk_group", "productivity_shock");
  }

  @Test
  void aShockTakesEightBytesAHouseholdAndOwnDiscountingEightMore() {
    ToLongFunction<String> bytes =
        changes -> {
          EconomyPlan plan =
              EconomyPlan.simulation(
                  Runs.settings("aiyagari-patience", "population.size=1", changes));
          return plan.plan().schema().kind(0).states().stream()
              .mapToLong(state -> 8L * state.width())
              .sum();
        };
    assertThat(Stream.of("risk=null", "risk.discount=null", "seed=1").map(bytes::applyAsLong))
        .containsExactly(16L, 24L, 40L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "risk.productivity={kind=chain,values=[1,2],transition=[[0.9,0.2],[0.5,0.5]]}|risk.productivity.transition has chances that add to 1.1 in row 1",
        "risk.productivity={kind=chain,values=[1,2,3],transition=[[0.5,0.5],[0.5,0.5]]}|risk.productivity.transition has 2 rows, and risk.productivity.values has 3",
        "risk.discount={values=[0.9,0.95],transition=[[1,0],[0,1]]}|risk.discount.transition has no single stationary distribution",
        "risk.productivity={kind=chain,values=[-1,2],transition=[[0.5,0.5],[0.5,0.5]]}|risk.productivity.values must be a list of numbers from 0",
        "risk.discount={values=[0.9,1],transition=[[0.5,0.5],[0.5,0.5]]}|risk.discount.values must be a list of numbers above 0 and below 1",
        "risk.productivity.states=26|risk.productivity.states must be a whole number from 1 to 25",
        "economy.borrowing-limit=50|economy.borrowing-limit costs more interest in the long run",
        "economy.borrowing-limit=-1|economy.borrowing-limit must be a number from 0"
      })
  void badInputNamesTheKey(String changes, String message) {
    assertThatThrownBy(() -> Runs.settings("aiyagari", changes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "aiyagari-debt|economy.labour.kind=chosen preferences.leisure-weight=1.5 economy.borrowing-limit=0.1",
        "aiyagari|economy.technology.kind=ar1",
        "ks|risk.productivity.states=3 economy.labour.benefit=0.2 economy.borrowing-limit=1 events=[{period=200,scale=capital,by=0.8}]"
      })
  void risksCombineWithTheRestOfTheModel(String preset, String changes) {
    Summary summary =
        Runs.run(
            folder,
            preset,
            changes,
            "training.steps=1500 population.size=2000 simulation.periods=400 simulation.burn-in=250");
    assertThat(summary.get("policy_gap")).isLessThan(0.03);
    assertThat(summary.get("resource_residual")).isLessThan(1e-13);
  }

  /**
   * With two states, the chance of staying is Φ(ρ w / √(1 − ρ²)), and the persistence twice that
   * less 1.
   */
  @Test
  void tauchensChainGivesItsOwnPersistenceAndIsRefusedIfThatOrItsDeviationIsFarOff() {
    assertThat(shock("persistence=0.6,states=2,width=1").plain().persistence())
        .isCloseTo(2 * 0.7733726476 - 1, within(1e-9));
    assertThatThrownBy(() -> Runs.settings("aiyagari", "risk.productivity.persistence=0.99"))
        .hasMessageContainingAll("0.99988", "Set risk.productivity.kind = rouwenhorst");
    assertThatThrownBy(
            () -> Runs.settings("aiyagari", "risk.productivity={persistence=0,width=0.5}"))
        .hasMessageContaining("own persistence is 0 and deviation 0.1");
    assertThatThrownBy(
            () -> Runs.settings("aiyagari", "population.types.own.risk.productivity.states=3"))
        .hasMessageContaining("Set population.types.own.risk.productivity.kind = rouwenhorst");
    for (String near : List.of("kind=rouwenhorst,persistence=0.99", "persistence=0.95,states=15")) {
      assertThat(Runs.settings("aiyagari", "risk.productivity={" + near + "}").notes()).isEmpty();
    }
  }

  @Property(seed = "15", tries = 60)
  void aChainThatWasRoundedIsTakenAndRescaled(@ForAll long seed) {
    Random random = new Random(seed);
    int states = random.nextInt(2, 26);
    int places = random.nextInt(3, 7);
    double[][] exact = Autoregression.rouwenhorst(random.nextDouble(0, 0.9), states).matrix();
    String rows =
        Stream.of(exact)
            .map(
                row ->
                    DoubleStream.of(row)
                        .mapToObj(chance -> TextFormat.places(chance, places))
                        .toList())
            .toList()
            .toString();
    Chain chain =
        shock(
            ("kind=chain,values="
                    + IntStream.rangeClosed(1, states).boxed().toList()
                    + ",transition="
                    + rows)
                .replace(" ", ""));
    for (int from = 0; from < states; from++) {
      assertThat(DoubleStream.of(chain.rows().get(from)).sum()).isCloseTo(1, within(1e-14));
      assertThat(chain.rows().get(from))
          .containsExactly(exact[from], within(states * Math.pow(10, -places)));
    }
  }

  @Test
  void roundedChancesAndSharesAreRescaledWithAWordAndTheStoredScenarioRepeatsTheRun() {
    Summary summary =
        Runs.run(
            folder.resolve("first"),
            "aiyagari",
            "behaviour.kind=permanent-income population.size=30 simulation.periods=20",
            "population.types={a.share=0.33,b.share=0.33,c.share=0.33}",
            "risk.productivity={kind=chain,values=[1,2],transition=[[0.6666,0.3333],[0.5,0.5]]}",
            "risk.discount={values=[0.9,0.95],transition=[[0.9,0.1],[0.1001,0.9]]}");
    assertThat(summary.warnings()).filteredOn(note -> note.contains("rescaled")).hasSize(3);
    assertThat(summary.types())
        .extracting(Summary.TypeSummary::households)
        .containsExactly(10, 10, 10);
    Runs.run(folder.resolve("again"), folder.resolve("first/scenario.conf").toString());
    assertThat(Runs.runTables(folder.resolve("again")))
        .isEqualTo(Runs.runTables(folder.resolve("first")));
    for (String slip : List.of("0.95,0.04", "0.9513,0.0478")) {
      assertThatThrownBy(
              () -> shock("kind=chain,values=[1,2],transition=[[" + slip + "],[0.5,0.5]]"))
          .hasMessageContaining("make it add to 1");
    }
  }
}
