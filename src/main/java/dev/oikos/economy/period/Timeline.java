package dev.oikos.economy.period;

import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.Supply;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.model.Agents;
import dev.oikos.model.Market;
import java.util.List;

/**
 * The order of a period, from top to bottom. The market has its turn; households have theirs, on
 * whichever node they live; and then they move into the next period. The steps themselves are in
 * {@link MarketSteps}, {@link HouseholdArrays} and {@link HouseholdSteps}, and their equations in
 * the package {@code economy}.
 */
public final class Timeline {
  private Timeline() {}

  /**
   * The market's turn in one economy, which settles this period's prices and how the economy will
   * move on.
   */
  public static Market.Cleared marketsTurn(MarketSteps steps, AggregateState state) {
    // 1. The firm produces and pays its factors, and the government balances its budget.
    MarketView market = steps.setPrices(state);
    // 2. The government sets next period's rates, and carries its debt over.
    Restart restart = steps.restart(state);
    GovernmentState government = steps.decideRates(state, market, restart);
    // 3. Next period's technology is drawn. Households do not see it until then.
    Move move = steps.drawTechnology(state.technology(), state.fifths(), government, restart);
    return new Market.Cleared(market, move, steps.recorded());
  }

  /** The households' turn, a batch at a time. */
  public static void householdsTurn(
      BlockMembers households,
      Agents.Turn turn,
      BehaviourRunner behaviour,
      List<PeriodObserver> observers) {
    Batch batch = behaviour.batch();
    behaviour.prepare(households, turn.period(), turn.prices());
    for (int first = 0; first < households.rows(); first += Batch.ROWS) {
      households.load(batch, first, turn.period(), turn.prices());
      earnAndSpend(batch, behaviour);
      for (PeriodObserver observer : observers) {
        observer.see(batch);
      }
      // 7. Each saves the rest as capital.
      batch.save();
      households.store(batch);
    }
    observers.forEach(PeriodObserver::finish);
  }

  /**
   * The middle of the households' turn. Checks also call it, to ask what a household would do in
   * some other state.
   */
  public static void earnAndSpend(Batch batch, BehaviourRunner behaviour) {
    // 4. Each is paid for its labour and capital, is taxed, and gets the transfer.
    batch.receiveIncome();
    // 5. Its behaviour picks the share to consume and, if it may, next period's labour.
    behaviour.decide();
    // 6. It consumes.
    batch.consume();
  }

  /** The move into the next period, for the households of one economy. */
  public static Supply moveOn(HouseholdSteps steps, Stage stage) {
    // 8. Each draws its own shocks, such as its job, unless the economy starts afresh.
    Restart restart = steps.move().restart();
    Quadrature quadrature = stage.quadrature(steps.households().typeNumber());
    if (restart != null) {
      restart.apply(steps, stage.steadyCapital());
    } else if (quadrature == null) {
      steps.drawShocks();
    }
    // 9. It grows older. If it dies, a newborn inherits its place.
    Supply.Departures departures = Supply.Departures.NONE;
    if (quadrature != null) {
      departures = steps.moveContinuum(quadrature);
    } else if (restart == null || restart.origin() == Restart.Origin.CURRENT) {
      departures = steps.age();
      // In a small training economy, the luck of a few deaths would set the transfer.
      departures = stage.trains() ? departures.asExpected() : departures;
    }
    // 10. An event may scale its capital. Training on transitions leaves surprises to its restarts.
    if (stage.recording() == null || steps.move().eventTime().looksAhead()) {
      departures = departures.times(steps.scaleCapital());
    }
    // 11. It brings its capital and labour to the next period's market.
    Supply supply = steps.supply();
    return steps.households().life().ends() ? supply.with(departures) : supply;
  }
}
