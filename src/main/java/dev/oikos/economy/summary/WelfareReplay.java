package dev.oikos.economy.summary;

import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.results.WelfareRows;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.RunFailedException;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.Replica;
import dev.oikos.output.results.Row;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Progress;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes the tables of the periods after a run's last, where a folder has all its other tables but
 * not those. It simulates the whole run again on this thread, which gives the same bytes.
 *
 * @param policy null if nobody learns
 */
record WelfareReplay(Settings settings, @Nullable Policy policy, Workspace space) {
  /** Writes the tables, or returns a warning that says why there can be none. */
  Optional<String> write(RunFolder folder, WelfareHorizon horizon) {
    EconomyPlan plan = EconomyPlan.simulation(settings);
    String none =
        "There are no welfare figures. They need "
            + TextFormat.count(horizon.until(), "period")
            + ", and ";
    if (!horizon.withinReach()) {
      return Optional.of(
          none
              + "a run goes so far only if it is asked to (--set simulation.periods="
              + horizon.until()
              + ").");
    }
    if (plan.plan().bytes() > Runtime.getRuntime().maxMemory() / 2) {
      return Optional.of(
          none + "this process has too little memory to simulate those again. Repeat the run.");
    }
    WelfareRows measures = new WelfareRows(settings, plan.stage(), horizon);
    List<Row> rows = new ArrayList<>();
    try {
      Probe probe = new Probe(plan, policy == null ? null : Replica.of(policy), space);
      for (long period = 0; period < horizon.until(); period++) {
        if (period % 100 == 0) {
          Progress.at("welfare, period " + TextFormat.count(period));
        }
        rows.addAll(measures.rows(probe.step(measures.sampleSize(period)).closed()));
      }
    } catch (RunFailedException failure) {
      return Optional.of(none + "the economy cannot go on for so long. " + failure.getMessage());
    }
    WelfareRows.write(folder, rows);
    return Optional.empty();
  }
}
