package dev.oikos.economy.period;

import dev.oikos.economy.households.Batch;

/**
 * Watches one block of households through one period, without changing what they do. {@code
 * Observers} lists them all.
 */
public interface PeriodObserver {
  /** Looks at a batch that has consumed. Its capital and labour are still this period's. */
  void see(Batch batch);

  /** Called once, after the block's last batch, to hand in what it has found. */
  default void finish() {}
}
