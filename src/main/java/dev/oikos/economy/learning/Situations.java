package dev.oikos.economy.learning;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Accounts;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Prices;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.policy.Input;
import dev.oikos.model.Experience;
import dev.oikos.model.Values;
import dev.oikos.util.numeric.Draws;
import java.util.List;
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

  private static final int PRICES = 10;

  private final List<Feature> features;
  private final int economies;
  private final int marketWidth;
  private final float[] rows;
  private final float[] counts;

  /** For each step and economy: the prices, the chance of being drawn, and each input's value. */
  private final float[] markets;

  private final @Nullable Prices[] decoded;

  Situations(List<Input> inputs, int economies, LearnerState state) {
    features = Feature.of(inputs);
    this.economies = economies;
    marketWidth = PRICES + 1 + inputs.size();
    rows = state.keep("situations.rows", new float[STEPS * MOST_EACH_STEP * SituationField.COUNT]);
    counts = state.keep("situations.counts", new float[STEPS]);
    markets = state.keep("situations.markets", new float[STEPS * economies * marketWidth]);
    decoded = new Prices[STEPS * economies];
  }

  void add(long step, List<? extends Values> views) {
    for (int economy = 0; economy < economies; economy++) {
      int market = (int) (step % STEPS) * economies + economy;
      MarketView view = (MarketView) views.get(economy);
      Prices prices = view.prices();
      Rates rates = prices.rates();
      double[] numbers = {
        prices.rentalRate(),
        prices.wage(),
        prices.netWage(),
        prices.benefit(),
        prices.lumpSum(),
        rates.labourTax(),
        rates.progressivity(),
        rates.capitalTax(),
        rates.spending(),
        prices.pension(),
        view.news().far() > 0 ? 1 : 1 / WAITING
      };
      int at = market * marketWidth;
      for (double number : numbers) {
        markets[at++] = (float) number;
      }
      for (Feature feature : features) {
        markets[at++] = feature.isOfMarket() ? (float) feature.ofMarket(view) : 0;
      }
      decoded[market] = null;
    }
  }

  void add(long step, Experience experience) {
    int slot = (int) (step % STEPS);
    int count = Math.min(MOST_EACH_STEP, experience.count());
    counts[slot] = count;
    System.arraycopy(
        experience.values(),
        0,
        rows,
        slot * MOST_EACH_STEP * SituationField.COUNT,
        count * SituationField.COUNT);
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
        if (Draws.uniform(key, tries + 2) < markets[market(situation) * marketWidth + PRICES]) {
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

  /** The value that all households of a market see of one of the policy's inputs. */
  double seen(int market, int input) {
    return markets[market * marketWidth + PRICES + 1 + input];
  }

  /** As much of a market's prices as a household's budget needs. */
  Prices prices(int market) {
    Prices prices = decoded[market];
    if (prices == null) {
      int at = market * marketWidth;
      Rates rates = new Rates(markets[at + 5], markets[at + 6], markets[at + 7], markets[at + 8]);
      prices =
          new Prices(
              0,
              0,
              0,
              0,
              markets[at],
              markets[at + 1],
              markets[at + 2],
              markets[at + 3],
              markets[at + 9],
              0,
              Accounts.facing(rates, markets[at + 4]));
      decoded[market] = prices;
    }
    return prices;
  }
}
