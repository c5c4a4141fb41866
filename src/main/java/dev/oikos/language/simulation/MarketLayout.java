package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.equations.Dependencies;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says which of a model's measures the market needs at each point of a period. */
final class MarketLayout {
  final Program program;

  /** The market's variables that it works out itself, each after those that it reads. */
  final List<Variable> order;

  final List<Variable> states;
  final List<Variable> chains;
  final List<Variable> prices;

  /** The variables that have a column. */
  final List<Variable> reported = new ArrayList<>();

  final int period;
  final boolean sends;

  /** Whether agents' jumps can take a market past zero. */
  final boolean jumps;

  /** The slots of all measures. */
  final BitSet all = new BitSet();

  /** Those that move with the prices. */
  final BitSet priced = new BitSet();

  /** Those that can jump when a price moves a little. */
  final BitSet jumping = new BitSet();

  /** Those that agents can hand in as they enter a period, and that are needed before they act. */
  final BitSet ahead = new BitSet();

  /** Those that no price moves, and that the search's ranges or its agents need. */
  final BitSet beforeSearch = new BitSet();

  /** Those on which the markets' gaps depend. */
  final BitSet inSearch = new BitSet();

  /** Those on which any agents' variable depends. */
  final BitSet beforeActing = new BitSet();

  /** For each measure, the market's variables that its agents need. */
  private final Map<Integer, int[]> inputs = new HashMap<>();

  MarketLayout(Program program) {
    this.program = program;
    Equations equations = program.equations;
    Dependencies needs = equations.needs();
    order =
        needs.order().stream()
            .filter(
                each ->
                    each.isOfMarket()
                        && (each.is(Meaning.Formula.class)
                            || each.is(Meaning.Draw.class)
                            || each.is(Meaning.Chain.class)))
            .toList();
    states = equations.of(Variable.MARKET, Meaning.State.class);
    chains =
        equations.of(Variable.MARKET, Meaning.Chain.class).stream()
            .filter(each -> each.role() == Variable.Role.REPORTED)
            .toList();
    prices = equations.of(Variable.MARKET, Meaning.Price.class);
    reported.addAll(equations.of(Variable.MARKET, Variable.Role.REPORTED));
    reported.addAll(equations.of(Variable.MARKET, Variable.Role.MEAN));
    period = equations.of(Variable.MARKET, Meaning.Period.class).get(0).slot();
    sends = equations.variables().stream().anyMatch(each -> each.is(Meaning.Sending.class));
    jumps = prices.stream().anyMatch(each -> equations.jumpsWithPrices(price(each).gap()));
    for (Variable measure : equations.of(Variable.MARKET, Meaning.Aggregate.class)) {
      int slot = measure.slot();
      all.set(slot);
      priced.set(slot, needs.involves(slot, Meaning.Price.class));
      jumping.set(slot, equations.jumpsWithPrices(slot));
      ahead.set(
          slot,
          !priced.get(slot)
              && !needs.involves(slot, Meaning.Choice.class)
              && !needs.involves(slot, Meaning.Nearby.class));
      inputs.put(
          slot, needs.behind(slot).filter(Variable::isOfMarket).mapToInt(Variable::slot).toArray());
    }
    equations.variables().stream()
        .filter(each -> !each.isOfMarket())
        .forEach(each -> beforeActing.or(needs.cone(each.slot())));
    for (Variable price : prices) {
      inSearch.or(needs.cone(price(price).gap()));
      beforeSearch.or(needs.cone(price(price).low()));
      beforeSearch.or(needs.cone(price(price).high()));
    }
    inSearch.and(all);
    inSearch.stream().forEach(slot -> beforeSearch.or(needs.cone(slot)));
    beforeSearch.and(all);
    beforeSearch.andNot(priced);
    beforeActing.and(all);
    BitSet needed = (BitSet) beforeActing.clone();
    needed.or(beforeSearch);
    needed.or(inSearch);
    ahead.and(needed);
  }

  static Meaning.Price price(Variable price) {
    return (Meaning.Price) price.meaning();
  }

  int[] inputs(int measure) {
    return requireNonNull(inputs.get(measure));
  }
}
