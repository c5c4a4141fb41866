package dev.oikos.economy.observers;

import dev.oikos.economy.Column;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.Households;
import dev.oikos.economy.period.PeriodObserver;

/** Keeps what the households' neighbours will see of this period in the next. */
record LastPeriodObserver(Households state) implements PeriodObserver {
  @Override
  public void see(Batch batch) {
    keep(Column.LAST_CONSUMPTION, batch.consumption, batch);
    keep(Column.LAST_CAPITAL, batch.capital, batch);
    keep(Column.LAST_LABOUR, batch.labour, batch);
    double[] income = state.find(Column.LAST_INCOME);
    for (int segment = 0; income != null && segment < batch.segments(); segment++) {
      for (int row = batch.start(segment), end = batch.end(segment); row < end; row++) {
        income[batch.firstRow() + row] = batch.income(batch.market(segment).prices(), row);
      }
    }
  }

  private void keep(Column column, double[] values, Batch batch) {
    double[] kept = state.find(column);
    if (kept != null) {
      System.arraycopy(values, 0, kept, batch.firstRow(), batch.rows());
    }
  }
}
