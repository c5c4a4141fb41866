package dev.oikos.economy.observers;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Prices;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.period.PeriodObserver;
import dev.oikos.model.Kind;
import dev.oikos.model.Panel;
import dev.oikos.model.Rows;
import dev.oikos.model.Tally;
import java.util.List;
import java.util.stream.Stream;

/** Hands in the states, choices and incomes of the first economy's households in the panel. */
public final class PanelObserver implements PeriodObserver {
  private static final String MARKET_INCOME = "market_income";
  private static final String TAXES = "taxes";
  private static final String TRANSFERS = "transfers";
  private static final String INCOME = "income";

  /** The names of the variables that it hands in, besides the age. */
  public static final List<String> VARIABLES =
      Stream.concat(
              Column.IN_TABLES.stream().map(Column::key),
              Stream.of(MARKET_INCOME, TAXES, TRANSFERS, INCOME))
          .toList();

  private static final List<Kind.Variable> WITH_AGE =
      Stream.concat(VARIABLES.stream(), Stream.of(Column.AGE.key()))
          .map(name -> new Kind.Variable(name, 1))
          .toList();

  private final BlockPeriod block;
  private final int[] followed;
  private final Rows rows;
  private int seen;

  /** Takes the numbers of the block's households that are in the panel, in rising order. */
  PanelObserver(BlockPeriod block, int[] followed) {
    this.block = block;
    this.followed = followed;
    rows = Rows.blank(followed.length, WITH_AGE);
  }

  /** A block's rows begin with the first economy's, so all are found before any other's come. */
  @Override
  public void see(Batch batch) {
    for (; seen < followed.length; seen++) {
      int row = followed[seen] - block.spec().first() - batch.firstRow();
      if (row >= batch.rows()) {
        return;
      }
      describe(batch, row);
    }
  }

  private void describe(Batch batch, int row) {
    for (Column column : Column.IN_TABLES) {
      set(column.key(), batch.get(column)[row]);
    }
    set(Column.AGE.key(), batch.age[row]);
    Budget budget = batch.budget();
    Prices prices = batch.prices(row);
    double capital = batch.capital[row];
    double labour = batch.labour[row];
    double kappa = batch.capitalProductivity[row];
    double lambda = batch.productivity(row);
    boolean retired = batch.retired(row);
    set(MARKET_INCOME, budget.marketIncome(prices, capital, labour, kappa, lambda));
    set(TAXES, budget.taxes(prices, capital, labour, kappa, lambda, retired));
    set(TRANSFERS, budget.transfers(prices, labour, lambda, retired));
    set(INCOME, batch.income(prices, row));
  }

  private void set(String variable, double value) {
    rows.get(variable)[seen] = value;
  }

  @Override
  public void finish() {
    if (followed.length > 0) {
      block.findings().add(new Tally.Sample(Panel.TALLY, block.spec().type(), followed, rows));
    }
  }
}
