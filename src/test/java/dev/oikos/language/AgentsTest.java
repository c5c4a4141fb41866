package dev.oikos.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Result;
import dev.oikos.testing.Models;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Types, shocks, measures, neighbours, sending, events and surveys, on figures worked out by hand.
 */
class AgentsTest {
  private static final String SAVERS =
      """
      parameters
        pay = 1
        twice = 2 * pay
      agents saver 10
        state a = 0
        choose c in [0, twice]
        a' = a + twice - c
      market
        total = sum(saver.a)
        common = pay
      """;

  /** Each of four agents starts with the number that a survey gives it, and sees those listed. */
  private static final String[] LINKED = {
    "agents.node.file { path = nodes.csv, columns { x = x, id = id } }",
    "neighbours { kind = file, path = links.csv }",
    "simulation.panel = 4"
  };

  @TempDir Path folder;

  @Test
  void typesHaveTheirOwnParametersAndRulesAndARuleStaysWithinItsBounds() {
    Result run =
        Models.run(
            folder,
            SAVERS,
            3,
            "agents.saver.rule.c = 1",
            "agents.saver.types { rich { share = 0.3, parameters.pay = 5 }, eager { share = 0.7, rule.c = 99 } }");
    assertThat(Models.path(run, "total")).containsExactly(0, 27, 54);
    assertThat(Models.path(run, "common")).containsOnly(1);
    assertThat(run.figure("types", "eager", "saver.c")).isEqualTo(2);
  }

  @Test
  void anEventsEffectIsMeasuredAgainstTheSameDrawsWithoutIt() {
    String model = SAVERS.replace("a' = a +", "shock luck ~ normal(0, 1)\na' = luck + a +");
    Result run =
        Models.run(
            folder,
            model,
            6,
            "agents.saver.rule.c = 1",
            "events = [{ period = 2, scale = parameters.pay, by = 3 }]");
    assertThat(Models.path(run, "common")).containsExactly(1, 1, 3, 3, 3, 3);
    assertThat(run.column("effects.csv", "total"))
        .endsWith(new double[] {0, 40, 80, 120}, within(1e-9));
  }

  @Test
  void shocksAndMeasuresHaveTheirMoments() {
    String model =
        """
        agents one 20000
          shock n ~ normal(3, 2)
          shock u ~ uniform(0, 4)
          shock b ~ bernoulli(0.3)
          shock job ~ chain([0, 1], [[0.5, 0.5], [0.1, 0.9]])
          shock e ~ rouwenhorst(0.9, 0.6, 7)
          state had = job
          had' = job
        market
          deviation = sd(one.n)
          high = quantile(one.n, 0.975)
          unequal = gini(one.u)
          range = max(one.u) - min(one.u)
          hits = sum(one.b)
          together = mean((one.n - 3) * one.u)
          kept = mean(one.job * one.had) / mean(one.had)
          spread = sd(log(one.e))
        """;
    Result run = Models.run(folder, model, 12, "simulation.burn-in = 2");
    Map.of(
            "one.n",
            3.0,
            "deviation",
            2.0,
            "high",
            3 + 2 * 1.96,
            "unequal",
            1 / 3.0,
            "range",
            4.0,
            "one.job",
            5 / 6.0,
            "kept",
            0.9,
            "one.e",
            1.0,
            "spread",
            0.6)
        .forEach(
            (name, right) ->
                assertThat(run.figure("means", name))
                    .as(name)
                    .isCloseTo(right, withinPercentage(0.5)));
    assertThat(run.figure("means", "together")).isCloseTo(0, within(0.03));
    // Independent draws would miss by 65 in a typical period.
    assertThat(DoubleStream.of(Models.path(run, "hits")))
        .allMatch(hits -> Math.abs(hits - 6000) <= 20);
  }

  private Result linked(String statements) {
    Runs.write(folder.resolve("nodes.csv"), "id,x\na,1\nb,10\nc,100\nd,1000\n");
    Runs.write(folder.resolve("links.csv"), "from,to\na,b\na,c\nb,c\nc,a\nd,a\n");
    return Models.run(folder, "agents node 4\nstate x = 0\n" + statements, 2, LINKED);
  }

  @Test
  void neighboursAreSeenAsThePeriodStarts() {
    Result run = linked("x' = 2 * x\nseen = sum(neighbours.x - x)\nleast = min(neighbours.x)");
    assertThat(run.column("panel.csv", "seen"))
        .containsExactly(108, 90, -99, -999, 216, 180, -198, -1998);
    assertThat(run.column("node.csv", "least")).containsExactly(20, 200, 2, 2);
  }

  @Test
  void whatIsSentToNeighboursReachesEachOfThem() {
    Result run = linked("send x to neighbours\nx' = received(x)");
    assertThat(run.column("node.csv", "x")).containsExactly(1100, 1, 11, 0);
  }

  @Test
  void whatIsSentToAnotherKindArrivesWholeAndSpreadOverIt() {
    String model =
        """
        agents buyer 5000
          shock spent ~ uniform(0, 2)
          send spent to random shop
        agents shop 5
          state till = 0
          till' = received(spent)
        market
          paid = sum(buyer.spent)
          taken = sum(shop.till)
        """;
    Result run = Models.run(folder, model, 3);
    assertThat(Models.path(run, "taken"))
        .endsWith(Arrays.copyOf(Models.path(run, "paid"), 2), within(1e-9));
    assertThat(DoubleStream.of(run.column("shop.csv", "till")))
        .hasSize(5)
        .allMatch(till -> Math.abs(till - 1000) < 150);
  }

  @Test
  void nobodySendsToItself() {
    String model =
        "agents pair 2\nstate x ~ uniform(0, 1)\nsend x to random pair\nx' = received(x)";
    double[] held = Models.run(folder, model, 3, "simulation.panel = 2").column("panel.csv", "x");
    assertThat(held).containsExactly(held[0], held[1], held[1], held[0], held[0], held[1]);
  }

  @Test
  void aSurveysWeightsGiveTheStart() {
    Runs.write(folder.resolve("survey.csv"), "worth,w\n-2,1\n5,3\n");
    Result run =
        Models.run(
            folder,
            SAVERS,
            2,
            "agents.saver { size = 400, rule.c = 1, file { path = survey.csv, columns { a = worth, weight = w } } }");
    assertThat(Models.path(run, "total")).containsExactly(1300, 1700);
  }

  /** The mean of independent draws has the error σ / √(agents × periods). */
  @Test
  void aMeansStandardErrorIsThatOfItsDraws() {
    Result run =
        Models.run(
            folder,
            "agents one 100\nshock x ~ normal(0, 3)",
            2500,
            "simulation.draws = independent");
    assertThat(run.figure("standard_error", "means", "one.x"))
        .isCloseTo(3 / 500.0, withinPercentage(35));
  }
}
