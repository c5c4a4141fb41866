package dev.oikos.economy.learning;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Prices;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.policy.Input;
import dev.oikos.model.Experience;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The situations and the markets of the last few hundred steps. Neighbouring steps are much alike,
 * and an event's date comes round only now and then, so each update draws from all of them. Older
 * ones are dropped, because their prices came from a policy that has since changed.
 */
final class Situations {
  static final int STEPS = 300;
  static final int EACH_STEP = 48;
  static final int MOST_EACH_STEP = 2 * EACH_STEP;

  /**
   * A period in which households wait for a change is drawn this many times as often as another.
   */
  private static final double WAITING = 3;

  private final int economies;
  private final float[] rows;
  private final float[] counts;

  // The rest have a number for each market, which is one economy in one step.
  private final Map<Price, float[]> prices = new EnumMap<>(Price.class);
  private final Map<FiscalInstrument, float[]> rates = new EnumMap<>(FiscalInstrument.class);
  private final Map<Feature, float[]> seen = new LinkedHashMap<>();
  private final float[] chances;
  private final @Nullable Prices[] decoded;

  /** The prices that a household's budget needs. */
  private enum Price {
    RENTAL_RATE(Prices::rentalRate),
    WAGE(Prices::wage),
    NET_WAGE(Prices::netWage),
    BENEFIT(Prices::benefit),
    LUMP_SUM(Prices::lumpSum),
    PENSION(Prices::pension);

    private final ToDoubleFunction<Prices> value;

    Price(ToDoubleFunction<Prices> value) {
      this.value = value;
    }
  }

  Situations(List<Input> inputs, int economies, LearnerState state) {
    this.economies = economies;
    rows = state.keep("situations.rows", new float[STEPS * MOST_EACH_STEP * SituationField.COUNT]);
    counts = state.keep("situations.counts", new float[STEPS]);
    decoded = new Prices[STEPS * economies];
    Function<String, float[]> column =
        name -> state.keep("markets." + name, new float[decoded.length]);
    chances = column.apply("chance");
    for (Price price : Price.values()) {
      prices.put(price, column.apply("price." + Feature.nameOf(price)));
    }
    FiscalInstrument.ALL.forEach(rate -> rates.put(rate, column.apply("rate." + rate.column())));
    Feature.of(inputs).forEach(feature -> seen.put(feature, column.apply("input" + seen.size())));
  }

  void add(long step, List<? extends Values> views) {
    for (int economy = 0; economy < economies; economy++) {
      int market = (int) (step % STEPS) * economies + economy;
      MarketView view = (MarketView) views.get(economy);
      chances[market] = (float) (view.news().far() > 0 ? 1 : 1 / WAITING);
      prices.forEach(
          (price, all) -> all[market] = (float) price.value.applyAsDouble(view.prices()));
      rates.forEach((rate, all) -> all[market] = (float) rate.of(view.prices().rates()));
      seen.forEach(
          (feature, all) ->
              all[market] = feature.isOfMarket() ? (float) feature.ofMarket(view) : 0);
      decoded[market] = null;
    }
  }

  void add(long step, Experience experience) {
    int slot = (int) (step % STEPS);
    int count = Math.min(MOST_EACH_STEP, experience.count());
    counts[slot] = count;
    int width = SituationField.COUNT;
    System.arraycopy(experience.values(), 0, rows, slot * MOST_EACH_STEP * width, count * width);
  }

  /**
   * Draws a situation of an earlier step, whose next period is therefore known.
   *
   * @return its number, or −1 if a few tries found none
   */
  int draw(long step, long key) {
    // Early in training the policy changes fast, so only the latest steps are of use.
    int back = (int) Math.min(STEPS - 1, (step + 3) / 4);
    for (int tries = 0; tries < 60 && back > 0; tries += 3) {
      int slot = (int) ((step - 1 - Draws.below(key, tries, back)) % STEPS);
      if (counts[slot] > 0) {
        int situation = slot * MOST_EACH_STEP + Draws.below(key, tries + 1, (int) counts[slot]);
        if (Draws.uniform(key, tries + 2) < chances[market(situation)]) {
          return situation;
        }
      }
    }
    return -1;
  }

  double get(int situation, SituationField field) {
    return rows[situation * SituationField.COUNT + field.ordinal()];
  }

  /** The number of the market that a situation is in. */
  int market(int situation) {
    return situation / MOST_EACH_STEP * economies + (int) get(situation, SituationField.ECONOMY);
  }

  /** The number of the same economy's market one period later. */
  int next(int market) {
    return (market + economies) % decoded.length;
  }

  /** What the households of each market see of one of the policy's inputs, if all see the same. */
  float[] seen(Feature feature) {
    return requireNonNull(seen.get(feature));
  }

  /** As much of a market's prices as a household's budget needs. */
  Prices prices(int market) {
    Prices known = decoded[market];
    if (known == null) {
      ToDoubleFunction<Price> of = price -> requireNonNull(prices.get(price))[market];
      Rates inForce = FiscalInstrument.rates(rate -> requireNonNull(rates.get(rate))[market]);
      known =
          new Prices(
              0,
              0,
              0,
              0,
              of.applyAsDouble(Price.RENTAL_RATE),
              of.applyAsDouble(Price.WAGE),
              of.applyAsDouble(Price.NET_WAGE),
              of.applyAsDouble(Price.BENEFIT),
              of.applyAsDouble(Price.PENSION),
              0,
              Accounts.facing(inForce, of.applyAsDouble(Price.LUMP_SUM)));
      decoded[market] = known;
    }
    return known;
  }
}
