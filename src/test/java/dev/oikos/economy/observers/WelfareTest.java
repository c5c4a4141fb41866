package dev.oikos.economy.observers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.Column;
import dev.oikos.economy.Utility;
import dev.oikos.economy.catalogue.Catalogue;
import dev.oikos.economy.households.Households;
import dev.oikos.economy.simulation.Block;
import dev.oikos.economy.simulation.BlockState;
import dev.oikos.economy.simulation.MarketClearing;
import dev.oikos.economy.simulation.Plan;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.testing.Runs;
import dev.oikos.util.numeric.Mean;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WelfareTest {
  private static final int HOUSEHOLDS = 40;
  private static final int NEWS = 7;
  private static final Settings SETTINGS =
      Runs.settings(
          "aiyagari-patience",
          "population.size=" + HOUSEHOLDS + " behaviour.kind=buffer-stock",
          "risk.discount.values=[0.5,0.99] events=[{period=" + NEWS + ",scale=technology,by=1.2}]");

  /** The run is longer than the mean β alone would need, since the patient still count by then. */
  @Test
  void eachHouseholdsUtilityIsDiscountedByTheProductOfItsOwnFactors() {
    Plan plan = Plan.simulation(SETTINGS);
    Probe probe = new Probe(plan, null, SETTINGS.workspace(Catalogue.builtIn()));
    double[] weights = new double[HOUSEHOLDS];
    Arrays.fill(weights, 1);
    double[] atNews = weights.clone();
    Mean fromStart = new Mean();
    Mean fromNews = new Mean();
    List<Mean> byFifth = Stream.generate(Mean::new).limit(Fifths.COUNT).toList();
    MarketClearing.Closed closed = null;
    for (int period = 0; period < 120; period++) {
      closed = probe.step(HOUSEHOLDS);
      atNews = period == NEWS ? weights.clone() : atNews;
      for (Sample.Member member : closed.census().sample()) {
        int i = member.number();
        double utility = Math.log(member.get(Column.CONSUMPTION));
        fromStart.add(utility, weights[i]);
        if (period >= NEWS) {
          fromNews.add(utility, weights[i] / atNews[i]);
          byFifth.get((int) member.get(Column.FIFTH) - 1).add(utility, weights[i] / atNews[i]);
        }
        weights[i] *= member.get(Column.DISCOUNT);
      }
    }
    Utility utility = plan.stage().utility(0);
    Census.TypeSums sums = closed.census().types().get(0);
    BiConsumer<UtilitySum, Mean> same =
        (sum, logs) ->
            assertThat(Math.log(sum.equivalent(utility, 0))).isCloseTo(logs.get(), within(1e-10));
    same.accept(sums.utility(0, Census.Span.FROM_START), fromStart);
    same.accept(sums.utility(0, Census.Span.FROM_FIRST_EVENT), fromNews);
    for (int fifth = 0; fifth < Fifths.COUNT; fifth++) {
      same.accept(closed.fifths().get(0).welfare(0, fifth), byFifth.get(fifth));
    }
  }

  @Test
  void aCheckpointWithoutOwnWeightsGoesOnFromThoseOfTheMeanFactor() {
    Plan plan = Plan.simulation(SETTINGS);
    MarketClearing clearing = new MarketClearing(plan);
    Block block = new Block(plan.stage(), plan.layout().block(0), null);
    MarketClearing.State state = clearing.firstState(block.begin(clearing.firstMoves()));
    for (int period = 0; period <= NEWS + 3; period++) {
      if (period == NEWS + 3) {
        block = new Block(plan.stage(), plan.layout().block(0), withoutWeights(block.save()));
      }
      double before = block.save().welfare().get(0).fromFirstEvent().solvent();
      MarketClearing.OpenPeriod open = clearing.open(state, 0);
      HouseholdsReport report =
          block.step(open.conditions(), null, SETTINGS.workspace(Catalogue.builtIn()));
      state = clearing.close(open, report).next();
      if (period == NEWS + 3) {
        assertThat(block.save().welfare().get(0).fromFirstEvent().solvent() - before)
            .isCloseTo(HOUSEHOLDS * Math.pow((0.5 + 0.99) / 2, 3), within(1e-9));
      }
    }
  }

  private static BlockState withoutWeights(BlockState saved) {
    Set<Column> added = Set.of(Column.DISCOUNT_FROM_START, Column.DISCOUNT_FROM_FIRST_EVENT);
    List<Households.Values> released =
        saved.households().columns().stream()
            .filter(each -> !added.contains(each.column()))
            .toList();
    return new BlockState(
        saved.id(),
        new Households(saved.households().memory(), released),
        saved.pending(),
        saved.welfare());
  }
}
