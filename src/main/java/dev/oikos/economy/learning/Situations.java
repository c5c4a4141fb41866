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
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final List<Series> series = new ArrayList<>();
  private final float[] chances;
  private final float[] rentalRate, wage, netWage, benefit, lumpSum, pension;
  private final Map<FiscalInstrument, float[]> rates = new EnumMap<>(FiscalInstrument.class);
  private final Map<Feature, float[]> seen = new HashMap<>();
  private final @Nullable Prices[] decoded;

  /** One of the numbers that are kept of each market. */
  private record Series(float[] values, ToDoubleFunction<MarketView> in) {}

  Situations(List<Input> inputs, int economies, LearnerState state) {
    this.economies = economies;
    rows = state.keep("situations.rows", new float[STEPS * MOST_EACH_STEP * SituationField.COUNT]);
    counts = state.keep("situations.counts", new float[STEPS]);
    decoded = new Prices[STEPS * economies];
    chances = keep(state, "chance", view -> view.news().far() > 0 ? 1 : 1 / WAITING);
    // These are the prices that a household's budget needs.
    rentalRate = keep(state, "price.rental_rate", view -> view.prices().rentalRate());
    wage = keep(state, "price.wage", view -> view.prices().wage());
    netWage = keep(state, "price.net_wage", view -> view.prices().netWage());
    benefit = keep(state, "price.benefit", view -> view.prices().benefit());
    lumpSum = keep(state, "price.lump_sum", view -> view.prices().lumpSum());
    pension = keep(state, "price.pension", view -> view.prices().pension());
    for (FiscalInstrument rate : FiscalInstrument.ALL) {
      rates.put(rate, keep(state, "rate." + rate.column(), view -> rate.of(view.prices().rates())));
    }
    for (Feature input : Feature.of(inputs)) {
      String name = "input" + seen.size();
      seen.put(input, keep(state, name, input.isOfMarket() ? input::ofMarket : view -> 0));
    }
  }

  private float[] keep(LearnerState state, String name, ToDoubleFunction<MarketView> in) {
    float[] values = state.keep("markets." + name, new float[decoded.length]);
    series.add(new Series(values, in));
    return values;
  }

  void add(long step, List<? extends Values> views) {
    for (int economy = 0; economy < economies; economy++) {
      int market = (int) (step % STEPS) * economies + economy;
      MarketView view = (MarketView) views.get(economy);
      series.forEach(each -> each.values[market] = (float) each.in.applyAsDouble(view));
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

      Rates inForce = FiscalInstrument.rates(rate -> requireNonNull(rates.get(rate))[market]);
      known =
          new Prices(
              0,
              0,
              0,
              0,
              rentalRate[market],
              wage[market],
              netWage[market],
              benefit[market],
              pension[market],
              0,
              Accounts.facing(inForce, lumpSum[market]));
      decoded[market] = known;
    }
    return known;
  }
}
