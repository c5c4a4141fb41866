package dev.oikos.economy.observers;

import dev.oikos.economy.Prices;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.period.BrokenBudget;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.util.io.TextFormat;
import java.util.Locale;

/**
 * Ends the run if a lump-sum tax, or a share of the firm's loss, is more than a household can pay.
 */
public final class LumpSumCheck implements PeriodObserver {
  @Override
  public void see(Batch batch) {
    for (int segment = 0; segment < batch.segments(); segment++) {
      check(batch, segment);
    }
  }

  private static void check(Batch batch, int segment) {
    Prices prices = batch.market(segment).prices();
    double least = batch.budget().leastCapital();
    for (int row = batch.start(segment); prices.lumpSum() < 0 && row < batch.end(segment); row++) {
      if (batch.wealth[row] < least && batch.wealth[row] - prices.lumpSum() >= least) {
        boolean tax = prices.accounts().transfer() < prices.profit();
        throw BrokenBudget.in(
            batch.market(segment),
            String.format(
                Locale.ROOT,
                "In period %d: %s of %s is more than household %d of type %s can pay. %s",
                batch.period(),
                tax
                    ? "The budget cannot balance: its lump-sum tax"
                    : "Each one's part of the firm's loss",
                TextFormat.brief(-prices.lumpSum()),
                batch.household(segment, row),
                TextFormat.quote(batch.type()),
                tax
                    ? "Lower government.spending"
                        + (batch.economy().government().borrows() ? " or government.debt" : "")
                        + ", raise a tax, or set government.balance = labour-tax."
                    : "Give economy.firm returns to scale that do not increase."));
      }
    }
  }
}
