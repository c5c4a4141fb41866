package dev.oikos.toy;

import static dev.oikos.model.Statistic.Grouping.EVERYONE;
import static dev.oikos.model.Statistic.Measure.GINI;

import dev.oikos.model.AgentModel;
import dev.oikos.model.Agents;
import dev.oikos.model.Event;
import dev.oikos.model.Kind;
import dev.oikos.model.Market;
import dev.oikos.model.Numbers;
import dev.oikos.model.Plugins;
import dev.oikos.model.Rows;
import dev.oikos.model.Rules;
import dev.oikos.model.Schema;
import dev.oikos.model.Shock;
import dev.oikos.model.Statistic;
import dev.oikos.model.Values;
import java.util.List;

/**
 * A model that knows nothing of the built-in economy. Each farm adds a random harvest to its grain,
 * and sells the share p / (1 + p) of it at the price p. A town spends a sum on grain, and the
 * market searches for the price at which the two sides meet.
 */
record Farms(long seed, int size, List<Event> events) implements AgentModel, Rules {
  @Override
  public Schema schema() {
    double[][] chances = {{0.8, 0.2}, {0.2, 0.8}};
    Shock harvest = Shock.chain("harvest", new double[] {1, 3}, new double[] {0.5, 0.5}, chances);
    Kind.Choice sold = new Kind.Choice("sold", 0, Double.POSITIVE_INFINITY);
    Kind farm = Kind.of("farm", List.of("grain"), List.of(harvest), List.of(sold));
    Statistic gini = new Statistic("gini", "farm", "grain", GINI, EVERYONE, "Gini of grain", "");
    List<Schema.AgentType> types = List.of(new Schema.AgentType("farms", farm, size));
    return Schema.of(types, List.of("price"), List.of("grain", "harvest", "sold"), List.of(gini));
  }

  @Override
  public Market market() {
    return (now, state) -> search(Event.setting(events, "spending", 2, now.events()), 1);
  }

  private static Market.Clearing search(double spending, double price) {
    Values prices = Numbers.of("price", price);
    return new Market.Trying(
        List.of(prices),
        offers -> {
          double gap = spending / (price * offers.get(0).means().get("sold"));
          return Math.abs(gap - 1) < 1e-3
              ? new Market.Cleared(prices, Numbers.NONE)
              : search(spending, price * StrictMath.pow(gap, 2.0 / 3));
        });
  }

  @Override
  public Agents.Factory agents(Plugins plugins) {
    return Rules.agents(schema(), type -> this);
  }

  @Override
  public void choose(Rows farms, Values prices) {
    double share = prices.get("price") / (1 + prices.get("price"));
    farms.set("sold", i -> share * (farms.get("grain")[i] + farms.get("harvest")[i]));
  }

  @Override
  public void apply(Rows farms, Values prices) {
    farms.set("grain", i -> farms.get("sold")[i] / prices.get("price"));
  }
}
