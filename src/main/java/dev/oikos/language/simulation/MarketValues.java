package dev.oikos.language.simulation;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.model.EventTime;
import dev.oikos.model.Tallies;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.FiniteChain;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is known of one economy's market in one period. It grows as agents hand in their measures.
 */
final class MarketValues {
  final double[] values;
  final long period;
  final int economy;
  final EventTime events;

  /** In the slot of each chain, its position: that of the last period, until it has been drawn. */
  final double[] positions;

  /** What trials have told of each measure beside its value. */
  final Map<Integer, Aggregation.Result> results;

  private final MarketLayout layout;
  private final Program program;
  private final BitSet known;

  /** Knows only the parameters and the period. */
  MarketValues(MarketLayout layout, int economy, long period, EventTime events) {
    this.layout = layout;
    this.economy = economy;
    this.period = period;
    this.events = events;
    program = layout.program;
    values = program.parameters.common(events);
    values[layout.period] = (double) period;
    positions = new double[layout.chains.isEmpty() ? 0 : values.length];
    results = new HashMap<>();
    known = new BitSet();
    for (int slot = 0; slot < values.length; slot++) {
      known.set(slot, !Double.isNaN(values[slot]));
    }
  }

  private MarketValues(MarketValues other) {
    layout = other.layout;
    program = other.program;
    economy = other.economy;
    period = other.period;
    events = other.events;
    values = other.values.clone();
    positions = other.positions;
    results = new HashMap<>();
    known = (BitSet) other.known.clone();
  }

  boolean knows(int slot) {
    return known.get(slot);
  }

  void set(int slot, double value) {
    values[slot] = value;
    known.set(slot);
  }

  /** A copy at some prices. */
  MarketValues at(double[] prices) {
    MarketValues copy = new MarketValues(this);
    for (int i = 0; i < prices.length; i++) {
      copy.set(layout.prices.get(i).slot(), prices[i]);
    }
    return copy.settled();
  }

  /** A copy in which one measure has another value, and the market's formulas follow that. */
  MarketValues with(int measure, double value) {
    MarketValues copy = new MarketValues(this);
    copy.values[measure] = value;
    for (Variable variable : layout.order) {
      if (program.equations.needs().cone(variable.slot()).get(measure)) {
        copy.known.clear(variable.slot());
      }
    }
    return copy.settled();
  }

  private boolean knowsAll(int[] slots) {
    for (int slot : slots) {
      if (!known.get(slot)) {
        return false;
      }
    }
    return true;
  }

  /** Works out all that follows from what it knows, and returns itself. */
  MarketValues settled() {
    for (Variable variable : layout.order) {
      int slot = variable.slot();
      boolean due = variable.role() != Variable.Role.START || period == 0;
      if (due && !known.get(slot) && knowsAll(program.equations.needs().reads(slot))) {
        set(slot, find(variable));
      }
    }
    return this;
  }

  private double find(Variable variable) {
    if (variable.meaning() instanceof Meaning.Draw draw) {
      List<Integer> arguments = draw.arguments();
      double[] drawn = {uniform(draw.salt())};
      draw.law()
          .draw(
              new double[] {values[arguments.get(0)]},
              new double[] {values[arguments.get(arguments.size() - 1)]},
              drawn,
              1);
      return drawn[0];
    } else if (variable.meaning() instanceof Meaning.Chain meaning) {
      FiniteChain chain = program.parameters.chain(meaning, values);
      double[] chances =
          period == 0 ? chain.stationary() : chain.rows().get((int) positions[variable.slot()]);
      int position = TransitionMatrix.drawn(chances, uniform(meaning.salt()));
      if (variable.role() != Variable.Role.START) {
        positions[variable.slot()] = position;
      }
      return chain.values()[position];
    }
    return ((Meaning.Formula) variable.meaning()).value().value(values);
  }

  private double uniform(long salt) {
    return Draws.uniform(
        Draws.key(program.model.marketSeed(), Draws.Purpose.TECHNOLOGY, 0, period), salt);
  }

  /** Asks for those of some measures that it lacks, and that agents could work out by now. */
  Request request(BitSet wanted, Request.Purpose purpose) {
    int[] asked = new int[wanted.cardinality()];
    int count = 0;
    for (int slot = wanted.nextSetBit(0); slot >= 0; slot = wanted.nextSetBit(slot + 1)) {
      if (!known.get(slot) && knowsAll(layout.inputs(slot))) {
        asked[count++] = slot;
      }
    }
    return new Request(values.clone(), events, Arrays.copyOf(asked, count), purpose);
  }

  /** Takes the agents' answer to a request. */
  void take(Request request, Tallies tallies, int group) {
    if (request.aggregates().length > 0) {
      List<Aggregation.Result> all = new Aggregation(program, request, group).results(tallies);
      for (int place = 0; place < all.size(); place++) {
        set(request.aggregates()[place], all.get(place).value());
        results.put(request.aggregates()[place], all.get(place));
      }
    }
    settled();
  }

  /** Ends the run if anything that it knows is no number. */
  void check() {
    for (Variable variable : layout.order) {
      int slot = variable.slot();
      if (known.get(slot) && Double.isNaN(values[slot]) && variable.mustBeANumber()) {
        throw Faults.at(
            variable,
            period,
            economy,
            Faults.explain(program, variable, variable.name(), read -> values[read]));
      }
    }
  }
}
