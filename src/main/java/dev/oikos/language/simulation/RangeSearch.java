package dev.oikos.language.simulation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches the whole range of one price for the value that clears its market, while the other
 * prices stay. It finds the nearest change of the gap's sign, and narrows that down with several
 * trials in each round trip.
 *
 * @param then goes on from the smallest gap, given whether the market clears there
 */
record RangeSearch<R>(
    PriceSearch.Markets<R> markets,
    int market,
    double low,
    double high,
    boolean jumps,
    BiFunction<Attempt, Boolean, R> then) {
  private static final int PARTS = 8;

  /** The first round also looks at so many ever smaller distances on each side. */
  private static final int DISTANCES = 7;

  R from(Attempt start) {
    DoubleStream.Builder prices = DoubleStream.builder().add(low).add(high);
    double distance = high - low;
    for (int i = 0; i < DISTANCES; i++) {
      distance /= 4;
      prices.add(price(start) - distance).add(price(start) + distance);
    }
    return tryAll(
        List.of(start),
        DoubleStream.concat(prices.build(), evenly(low, high)),
        tried -> choose(start, start, tried));
  }

  private static DoubleStream evenly(double from, double to) {
    return IntStream.range(1, PARTS).mapToDouble(part -> from + (to - from) * part / PARTS);
  }

  private double price(Attempt at) {
    return at.prices()[market];
  }

  private double gap(Attempt at) {
    return Math.abs(at.gaps()[market]);
  }

  /** Goes on with the valid attempts, old and new, in the order of their prices. */
  private R tryAll(List<Attempt> known, DoubleStream prices, Function<List<Attempt>, R> next) {
    List<double[]> all =
        prices
            .filter(price -> price >= low && price <= high)
            .distinct()
            .mapToObj(price -> known.get(0).with(market, price))
            .toList();
    return markets.tryAll(
        all,
        tried ->
            next.apply(
                Stream.concat(known.stream(), tried.stream())
                    .filter(Attempt::isValid)
                    .sorted(Comparator.comparingDouble(this::price))
                    .toList()));
  }

  private boolean clears(Attempt at) {
    return at.clears(market, jumps);
  }

  /**
   * Narrows the change of sign that is nearest to an attempt, or ends without one.
   *
   * @param first the earliest attempt with the smallest gap so far. Later ones with the same gap
   *     lie ever nearer to an agent's jump, which the least move of another price would set off
   */
  private R choose(Attempt near, Attempt first, List<Attempt> tried) {
    if (tried.isEmpty()) {
      return then.apply(near, false);
    }
    ToDoubleFunction<Attempt> away = at -> Math.abs(price(at) - price(near));
    Comparator<Attempt> better = Comparator.comparingDouble(this::gap).thenComparingDouble(away);
    Optional<Integer> crossing =
        IntStream.range(1, tried.size())
            .filter(
                i ->
                    Math.signum(tried.get(i - 1).gaps()[market])
                            * Math.signum(tried.get(i).gaps()[market])
                        <= 0)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    i ->
                        Math.min(
                            away.applyAsDouble(tried.get(i - 1)),
                            away.applyAsDouble(tried.get(i)))));
    if (crossing.isEmpty()) {
      Attempt end = Collections.min(List.of(tried.get(0), tried.get(tried.size() - 1)), better);
      return then.apply(end, clears(end));
    }
    Attempt below = tried.get(crossing.get() - 1);
    Attempt above = tried.get(crossing.get());
    Attempt smaller = Collections.min(List.of(below, above), better);
    Attempt best = gap(first) <= gap(smaller) && first.isWithin(market, 1) ? first : smaller;
    double width = price(above) - price(below);
    if ((clears(smaller) && smaller.share(market) <= PriceSearch.SLIGHT)
        || width <= 1e-11 * Math.max(high - low, Math.abs(price(smaller)))) {
      return then.apply(best, clears(best));
    }
    double secant = price(below) + width * gap(below) / (gap(below) + gap(above));
    DoubleStream around =
        DoubleStream.of(0, -1e-2, 1e-2)
            .map(share -> secant + share * width)
            .filter(price -> price > price(below) && price < price(above));
    return tryAll(
        List.of(below, above),
        DoubleStream.concat(around, evenly(price(below), price(above))),
        next -> choose(smaller, best, next));
  }
}
