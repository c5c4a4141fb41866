package dev.oikos.economy.observers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.Column;
import dev.oikos.economy.Utility;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.runtime.simulation.Block;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.testing.Runs;
import dev.oikos.testing.SteppedBlocks;
import dev.oikos.util.numeric.Mean;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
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
    EconomyPlan plan = EconomyPlan.simulation(SETTINGS);
    Probe probe = new Probe(plan, new Laboratory(SETTINGS, Catalogue.builtIn()));
    double[] weights = new double[HOUSEHOLDS];
    Arrays.fill(weights, 1);
    double[] atNews = weights.clone();
    Mean fromStart = new Mean();
    Mean fromNews = new Mean();
    List<Mean> byFifth = Stream.generate(Mean::new).limit(Fifths.COUNT).toList();
    ClosedPeriod closed = null;
    for (int period = 0; period < 120; period++) {
      closed = probe.step(HOUSEHOLDS);
      atNews = period == NEWS ? weights.clone() : atNews;
      for (Sample.Member member : closed.sample()) {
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

    BiConsumer<UtilitySum, Mean> same =
        (sum, logs) ->
            assertThat(Math.log(sum.equivalent(utility, 0))).isCloseTo(logs.get(), within(1e-10));
    same.accept(closed.utility(0, 0, Span.FROM_START), fromStart);
    same.accept(closed.utility(0, 0, Span.FROM_FIRST_EVENT), fromNews);
    for (int fifth = 0; fifth < Fifths.COUNT; fifth++) {
      same.accept(closed.fifths().get(0).welfare(0, fifth), byFifth.get(fifth));
    }
  }

  @Test
  void aCheckpointWithoutOwnWeightsGoesOnFromThoseOfTheMeanFactor() {
    SteppedBlocks run = new SteppedBlocks(EconomyPlan.simulation(SETTINGS).plan(), null);
    for (int period = 0; period < NEWS + 3; period++) {
      run.step();
    }
    Block block =
        new Block(run.model, run.blocks.get(0).spec(), withoutWeights(run.blocks.get(0).save()));
    run.blocks.set(0, block);
    DoubleSupplier weight =
        () -> Welfare.of(block.save().byName(), 2).get(0).fromFirstEvent().solvent();
    double before = weight.getAsDouble();
    run.step();
    assertThat(weight.getAsDouble() - before)
        .isCloseTo(HOUSEHOLDS * Math.pow((0.5 + 0.99) / 2, 3), within(1e-9));
  }

  private static BlockState withoutWeights(BlockState saved) {
    Set<String> added =
        Set.of(Column.DISCOUNT_FROM_START.key(), Column.DISCOUNT_FROM_FIRST_EVENT.key());
    return new BlockState(
        saved.id(), saved.columns().stream().filter(each -> !added.contains(each.name())).toList());
  }
}
