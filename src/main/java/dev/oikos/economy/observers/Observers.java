package dev.oikos.economy.observers;

import dev.oikos.economy.Model;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.economy.period.Stage;
import dev.oikos.model.Panel;
import java.util.ArrayList;
import java.util.List;

/** The list of what watches a period. A new observer is a file of its own, and an entry here. */
public final class Observers {
  private Observers() {}

  /** The observers that a block's period needs. They see each batch, and finish, in this order. */
  public static List<PeriodObserver> of(BlockPeriod block) {
    List<PeriodObserver> observers = new ArrayList<>();
    if (block.turn().real()) {
      observers.add(new LumpSumCheck());
    }
    observers.add(new ConsumptionObserver(block));
    if (block.turn().period() >= block.stage().firstEvent()) {
      observers.add(new GroupsObserver(block));
    }
    if (!block.stage().trains()) {
      observers.add(new PluginObserver(block));
      // This moves each household's own discounting on, so it comes after the groups.
      observers.add(new WelfareObserver(block));
    }
    // The census reports welfare up to and including this period, so it comes after that.
    if (block.hasCensus()) {
      observers.add(new CensusObserver(block));
    }
    Panel panel = block.stage().panel();
    if (panel != null) {
      observers.add(new PanelObserver(block, panel.within(block.spec())));
    }
    Model model = block.stage().model();
    if (block.hasCensus() && model.neighbours() != null) {
      observers.add(new NeighbourObserver(block));
    }
    if (model.seesNeighbours()) {
      observers.add(new LastPeriodObserver(block.households().state()));
    }
    if (block.experience() != null) {
      observers.add(new ExperienceObserver(block, block.experience()));
    }
    if (block.stage().teaching() instanceof Stage.SituationSampling sampling
        && block.households().learns()) {
      observers.add(new SituationObserver(block, sampling));
    }
    return observers;
  }
}
