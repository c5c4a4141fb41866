package dev.oikos.economy.period;

import dev.oikos.economy.MarketView;
import dev.oikos.error.RunFailedException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The cause of a failure in which no code is at fault, but the economy cannot pay its way. That
 * ends a run, and only an episode of an environment.
 */
public final class BrokenBudget extends Exception {
  private static final long serialVersionUID = 1;

  private final transient MarketView market;

  private BrokenBudget(String message, MarketView market) {
    super(message);
    this.market = market;
  }

  /** The error that ends a run in such a market. */
  public static RunFailedException in(MarketView market, String message) {
    return new RunFailedException(message, new BrokenBudget(message, market));
  }

  /** The market whose broken budget caused a failure, if that was the cause. */
  public static Optional<MarketView> behind(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(BrokenBudget.class::isInstance)
        .map(cause -> ((BrokenBudget) cause).market)
        .findFirst();
  }
}
