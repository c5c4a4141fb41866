package dev.oikos.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Result;
import dev.oikos.error.RunFailedException;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.testing.Models;
import dev.oikos.testing.Runs;
import dev.oikos.testing.SteppedBlocks;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Markets that clear within the period, against prices that can be worked out by hand. */
class ClearingTest {
  private static final String GOODS =
      """
      agents buyer 200
        shock income ~ uniform(1, 2)
        choose bread in [0, 1000]
        wine = 0.6 * income / q
      market
        shock harvest ~ uniform(0.99, 1.01)
        price p in [0.01, 50] clears mean(buyer.bread) = harvest * sqrt(q)
        price q in [0.01, 50] clears mean(buyer.wine) = 2 * p
      """;
  private static final String HOUSES =
      """
      agents buyer 500
        shock worth ~ normal(10, 2)
        buys = worth > p
      market
        price p in [0, 30] clears sum(buyer.buys) = 137
      """;

  @TempDir Path folder;

  @Test
  void twoPricesThatDependOnEachOtherMeetTheirClosedForm() {
    Result run = Models.run(folder, GOODS, 20, "agents.buyer.rule.bread = \"0.4 * income / p\"");
    for (int period = 0; period < 20; period++) {
      double income = Models.path(run, "buyer.income")[period];
      double harvest = Models.path(run, "harvest")[period];
      double root = 0.3 * harvest / 0.4;
      assertThat(Models.path(run, "q")[period]).isCloseTo(root * root, withinPercentage(1e-3));
      assertThat(Models.path(run, "p")[period])
          .isCloseTo(0.3 * income / root / root, withinPercentage(1e-3));
    }
  }

  @Test
  void amongJumpsThePriceIsOneAtWhichTheGapIsSmallest() {
    assertThat(Models.path(Models.run(folder.resolve("whole"), HOUSES, 40), "gap.p"))
        .containsOnly(0);
    Result between = Models.run(folder.resolve("between"), HOUSES.replace("137", "137.25"), 40);
    assertThat(Models.path(between, "gap.p")).containsOnly(-0.25);
  }

  @Test
  void sidesThatDoNotMeetEndAtTheNearerEndAndFailTheRunAfterTheBurnIn() {
    String model = HOUSES.replace("137", "if(period < 5, 600, 137)");
    Result run = Models.run(folder.resolve("settles"), model, 8, "simulation.burn-in = 5");
    assertThat(Models.path(run, "p")).startsWith(0, 0, 0, 0, 0);
    assertThat(Models.path(run, "gap.p")).containsExactly(-100, -100, -100, -100, -100, 0, 0, 0);
    assertThatThrownBy(
            () -> Models.run(folder.resolve("fails"), model, 8, "simulation.burn-in = 4"))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll(
            "line 5", "period 4", "the market of p does not clear", "Widen the range");
  }

  @Test
  void aMarketInWhichEverybodyJumpsAtOnceFailsTheRun() {
    assertThatThrownBy(() -> Models.run(folder, HOUSES.replace("worth > p", "10 > p"), 3))
        .hasMessageContainingAll("does not clear", "p = 10", "let them differ");
  }

  /** The last round trip of a period is the agents' turn to act. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bonds | agents.household.rule.c="0.3*(a+y+q*limit)*q^8"
          hours | agents.household.rule={c="0.4+0.12*cash",n="(w*e/(1+0.1*a))^0.3"}
          firms | agents.firm.rule.kept="1.5*(z/w)^2"
          """)
  void aSettledMarketTakesAtMostThreeRoundTripsAPeriod(String preset, String rule) {
    SteppedBlocks economy =
        new SteppedBlocks(Runs.resolved(preset, rule).experiment().plan(), null);
    int trips = 0;
    for (int period = 0; period < 160; period++) {
      trips = period == 60 ? 0 : trips;
      MarketClearing.Round round = economy.clearing.open(economy.state, 0);
      for (; round instanceof MarketClearing.Search search; trips++) {
        round = search.next().apply(economy.ask(search.question()));
      }
      MarketClearing.OpenPeriod open = (MarketClearing.OpenPeriod) round;
      economy.state = economy.clearing.close(open, economy.ask(open.question())).next();
      trips++;
    }
    assertThat(trips).isBetween(200, 300);
  }
}
