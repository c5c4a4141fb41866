package dev.oikos.economy.stored;

import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.output.store.Format3.StoredPolicy;
import dev.oikos.output.store.RunPosition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The records that a checkpoint of format 2 holds, each component under its name. A component that
 * an early checkpoint lacks reads as NaN, an empty list or null. This code is frozen.
 */
final class Format2 {
  private Format2() {}

  /**
   * All of a checkpoint but its households.
   *
   * @param economies empty at the start of a phase, when there are no households yet either
   * @param upcoming in training, the versions of the policy that the next periods act on
   * @param tables the bytes written to each table, by its file's name
   * @param fifths the levels of capital that divide households into fifths, if households are about
   *     to be assigned to those
   */
  record StoredRun(
      RunPosition.Phase phase,
      long period,
      List<StoredEconomy> economies,
      List<StoredPolicy> upcoming,
      LearnerState.@Nullable Snapshot learner,
      Map<String, Long> tables,
      RunPosition.Spent effort,
      double @Nullable [] fifths) {}

  record StoredEconomy(
      double technology,
      double effectiveCapital,
      double effectiveLabour,
      double capital,
      double idle,
      double unemployed,
      double pastConsumption,
      double taxedLabour,
      double taxedIdle,
      @Nullable StoredGovernment government,
      @Nullable StoredGenerations generations,
      double publicDebt) {}

  record StoredGenerations(
      double retired, double pensionable, double taxedPensionable, double estates) {}

  record StoredGovernment(
      double labourTax,
      double progressivity,
      double capitalTax,
      double spending,
      double[] memory,
      double pension,
      double estateTax,
      double debt) {}

  /** A run of consecutive blocks. */
  record StoredBlocks(List<StoredBlock> blocks) {}

  /**
   * One block.
   *
   * @param households the households' columns, by name
   * @param pending in training, the columns of its unfinished transitions; otherwise empty
   * @param lasting in older checkpoints, for each economy: its discounted utility since the first
   *     event, with (c^(1−γ) − 1)/(1−γ) for consumption
   * @param welfare what newer checkpoints hold in place of {@code lasting}
   */
  record StoredBlock(
      int id,
      Map<String, double[]> households,
      Map<String, float[]> pending,
      List<StoredUtility> lasting,
      List<StoredWelfare> welfare) {}

  record StoredUtility(double solvent, double fromConsumption, double fromLeisure) {}

  /** Its {@code byFifth} goes on with each decade of age, where households age. */
  record StoredWelfare(StoredSum fromStart, StoredSum fromFirstEvent, List<StoredSum> byFifth) {}

  record StoredSum(double solvent, double ruined, double fromConsumption, double fromLeisure) {}

  /** Cuts rows of named values into columns. The last row may lack its trailing zeros. */
  static Map<String, float[]> columns(float[] rows, List<String> names) {
    Map<String, float[]> columns = new LinkedHashMap<>();
    for (int at = 0; at < rows.length; at++) {
      int count = (rows.length - 1) / names.size() + 1;
      float[] column =
          columns.computeIfAbsent(names.get(at % names.size()), name -> new float[count]);
      column[at / names.size()] = rows[at];
    }
    return columns;
  }
}
