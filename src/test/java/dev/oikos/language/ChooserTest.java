package dev.oikos.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.Scenario;
import dev.oikos.behaviour.Agent;
import dev.oikos.behaviour.Chooser;
import dev.oikos.behaviour.Parameters;
import dev.oikos.error.RunFailedException;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Plug-ins in Java make the choices of a written model's agents. */
class ChooserTest {
  private static final String MODEL =
      """
      parameters
        effort = 0.4
      agents worker 1100
        shock e ~ uniform(0.5, 1.5)
        state a = 1
        choose works from {0, 1}
        cash = a + 0.1 + works * w * e
        choose c in [0, cash]
        a' = cash - c
      market
        price w in [0.1, 10] clears w * mean(worker.works * worker.e) = 1
      """;
  private static final String WORKS = "w * e > effort * a";

  @TempDir Path folder;

  /** Wants more than it has in period 3, and so meets its bound. */
  static final class Steady implements Chooser {
    private double share;

    @Override
    public void configure(Parameters parameters) {
      share = parameters.number("share", 0.5, 0, 1, "the share of its assets that it consumes");
    }

    @Override
    public void choose(Agent agent) {
      boolean works = agent.get("w") * agent.get("e") > agent.get("effort") * agent.get("a");
      agent.set("works", works ? 1 : 0);
      agent.set("c", agent.period() == 3 ? 100 : share * agent.get("a"));
    }
  }

  private record Scripted(Consumer<Agent> script) implements Chooser {
    @Override
    public void choose(Agent agent) {
      script.accept(agent);
    }
  }

  private Scenario scenario() {
    return Scenario.of(Runs.write(folder.resolve("work.model"), MODEL))
        .with("simulation.periods", 12)
        .with("simulation.burn-in", 2);
  }

  private Path run(String name, Oikos oikos, Scenario scenario) {
    return oikos.run(scenario, folder.resolve(name)).folder();
  }

  @Test
  void givesTheBytesOfTheEqualRulesWhetherItMakesAllChoicesOrSome() {
    Scenario working = scenario().with("agents.worker.rule.works", WORKS);
    Path rules =
        run(
            "rules",
            new Oikos(),
            working.with("agents.worker.rule.c", "if(period == 3, 100, 0.6 * a)"));
    assertThat(Result.open(rules).column("aggregates.csv", "worker.a")[4]).isZero();
    assertThat(Result.open(rules).figure("last", "worker.works")).isBetween(0.1, 0.99);

    Scenario steady =
        scenario()
            .with("agents.worker.behaviour.kind", "steady")
            .with("agents.worker.behaviour.share", 0.6);
    Runs.expectSameResults(run("all", new Oikos().withChooser(Steady::new), steady), rules);

    // Its cash follows from the other choice, which a rule makes.
    Consumer<Agent> consume =
        agent -> agent.set("c", agent.period() == 3 ? 100 : 0.6 * agent.get("a"));
    Oikos oikos = new Oikos().withChooser(() -> new Scripted(consume));
    Runs.expectSameResults(
        run("some", oikos, working.with("agents.worker.behaviour.kind", "scripted")), rules);
  }

  private static Arguments fault(Consumer<Agent> script, String... message) {
    return Arguments.of(String.join(" … ", message), script);
  }

  private static Consumer<Agent> sets(double works, double consumption) {
    return agent -> {
      agent.set("works", works);
      agent.set("c", consumption);
    };
  }

  static Stream<Arguments> faults() {
    Consumer<Agent> throwsLater =
        agent -> {
          if (agent.period() == 2) {
            throw new IllegalStateException("lost");
          }
        };
    return Stream.of(
        fault(
            sets(1, 0.5).andThen(throwsLater),
            "In period 2, for worker 0, the plug-in scripted threw",
            "IllegalStateException: lost at ChooserTest.java:"),
        fault(
            sets(1, Double.NaN), "work.model, line 8", "plug-in gave no number for c of worker 0"),
        fault(
            sets(Double.NaN, 0.5),
            "work.model, line 6",
            "plug-in gave no number for works of worker 0"),
        fault(agent -> agent.set("works", 1), "for c of worker 0", "Have it set every choice"),
        fault(agent -> agent.set("c", 1), "for works of worker 0", "Have it set every choice"),
        fault(sets(0.5, 0.5), "works of worker 0 is 0.5, and must be", "Mend its rule or plug-in"),
        fault(agent -> agent.set("C", 1), "is no choice that is left to it", "c, works"),
        fault(agent -> agent.get("efort"), "is not known to a worker", "Did you mean effort?"),
        fault(agent -> agent.get("cash"), "before it chooses", "It can read:"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void aFaultIsToldWithItsPlaceAndItsMend(String message, Consumer<Agent> script) {
    Oikos oikos = new Oikos().withChooser(() -> new Scripted(script));
    Scenario scenario = scenario().with("agents.worker.behaviour.kind", "scripted");
    assertThatThrownBy(() -> run("run", oikos, scenario))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll(message.split(" … "));
  }
}
