package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.model.Market;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Lets a {@link PriceSearch} try prices on a model's agents, in one period of one economy.
 *
 * @param base all that is known before the prices
 * @param then goes on from the values at the prices that are found, and the search's slopes
 */
record PriceTrials(
    MarketLayout layout,
    MarketValues base,
    BiFunction<MarketValues, double[], Market.Clearing> then)
    implements PriceSearch.Markets<Market.Clearing> {
  Market.Clearing search(double[] last, double[] slopes) {
    double[] low = each(price -> base.values[price.low()]);
    double[] high = each(price -> base.values[price.high()]);
    for (int i = 0; i < low.length; i++) {
      if (!(low[i] < high[i] && Double.isFinite(high[i] - low[i]))) {
        String what =
            "the range of %s is from %s to %s. Make both ends finite, and the first the lower.";
        Variable price = layout.prices.get(i);
        throw Faults.at(
            price,
            base.period,
            base.economy,
            what.formatted(price.name(), Faults.number(low[i]), Faults.number(high[i])));
      }
    }
    return new PriceSearch<>(this, low, high, layout.jumps).from(last, slopes);
  }

  private double[] each(ToDoubleFunction<Meaning.Price> number) {
    return layout.prices.stream().map(MarketLayout::price).mapToDouble(number).toArray();
  }

  @Override
  public Market.Clearing tryAll(
      List<double[]> prices, Function<List<Attempt>, Market.Clearing> next) {
    List<MarketValues> all = prices.stream().map(base::at).toList();
    return ModelMarket.gather(
        all,
        layout.inSearch,
        Request.Purpose.TRIAL,
        () ->
            next.apply(
                IntStream.range(0, all.size())
                    .mapToObj(i -> attempt(prices.get(i), all.get(i)))
                    .toList()));
  }

  /** Finds how far one agent can move each gap, by moving each measure as far as one agent can. */
  private Attempt attempt(double[] prices, MarketValues at) {
    double[] gaps = each(price -> at.values[price.gap()]);
    double[] scales =
        each(price -> Math.abs(at.values[price.left()]) + Math.abs(at.values[price.right()]));
    double[] jumps = new double[gaps.length];
    double[] grains = new double[gaps.length];
    for (int slot : layout.priced.stream().filter(layout.inSearch::get).toArray()) {
      Aggregation.Result measure = requireNonNull(at.results.get(slot));
      MarketValues moved = at.with(slot, measure.value() + measure.jump());
      for (int i = 0; i < gaps.length; i++) {
        double change =
            Math.abs(moved.values[MarketLayout.price(layout.prices.get(i)).gap()] - gaps[i]);
        if (change > 0 && Double.isFinite(change * measure.size())) {
          jumps[i] += change;
          grains[i] += layout.jumping.get(slot) ? change : 0;
          scales[i] += change / measure.jump() * measure.size();
        }
      }
    }
    return new Attempt(prices, gaps, scales, jumps, grains);
  }

  @Override
  public Market.Clearing end(PriceSearch.Found found) {
    MarketValues values = base.at(found.prices());
    OptionalInt open = found.uncleared();
    if (open.isPresent() && base.period >= layout.program.model.options().burnIn()) {
      Variable price = layout.prices.get(open.getAsInt());
      Meaning.Price meaning = MarketLayout.price(price);
      double at = values.values[price.slot()];
      boolean atEnd = at == values.values[meaning.low()] || at == values.values[meaning.high()];
      String what =
          "the market of %1$s does not clear. %2$s at %1$s = %3$s, where the left side is %4$s than the right by %5$s. %6$s If the economy is only slow to settle, raise simulation.burn-in."
              .formatted(
                  price.name(),
                  atEnd
                      ? "Its sides do not meet in its range. They are nearest"
                      : "Its gap is smallest",
                  Faults.number(at),
                  found.gaps()[open.getAsInt()] > 0 ? "more" : "less",
                  Faults.number(Math.abs(found.gaps()[open.getAsInt()])),
                  atEnd
                      ? "Widen the range, or check the two sides and the rules."
                      : "If many agents jump at one price, let them differ.");
      throw Faults.at(price, base.period, base.economy, what);
    }
    return then.apply(values, found.slopes());
  }
}
