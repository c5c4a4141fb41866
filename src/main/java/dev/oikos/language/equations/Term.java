package dev.oikos.language.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** An expression whose names have been looked up. It holds none of the user's text. */
public sealed interface Term {
  /** Stands in for what could not be understood, so that further mistakes can be found. */
  Term UNKNOWN = new Constant(Double.NaN);

  record Constant(double value) implements Term {}

  /** The value of the variable in a slot. */
  record Read(int slot) implements Term {}

  /** A neighbour's value of the state in a slot. */
  record Seen(int slot) implements Term {}

  record Apply(Operation operation, List<Term> operands) implements Term {}

  static Term of(Operation operation, Term... operands) {
    return new Apply(operation, List.of(operands));
  }

  /** Its value, given a number for each slot. It must see no neighbour. */
  default double value(double[] values) {
    if (this instanceof Apply apply) {
      List<Term> all = apply.operands;
      return apply.operation.apply(
          all.get(0).value(values),
          all.size() > 1 ? all.get(1).value(values) : 0,
          all.size() > 2 ? all.get(2).value(values) : 0);
    }
    return this instanceof Read read ? values[read.slot] : ((Constant) this).value;
  }

  /** Itself, and all the terms within it. */
  default List<Term> parts() {
    List<Term> parts = new ArrayList<>(List.of(this));
    for (int at = 0; at < parts.size(); at++) {
      if (parts.get(at) instanceof Apply apply) {
        parts.addAll(apply.operands);
      }
    }
    return parts;
  }

  /** The slots that it reads, apart from those of neighbours. */
  default IntStream reads() {
    return parts().stream().filter(Read.class::isInstance).mapToInt(each -> ((Read) each).slot);
  }

  /** The slots of the states that it sees of neighbours. */
  default IntStream sees() {
    return parts().stream().filter(Seen.class::isInstance).mapToInt(each -> ((Seen) each).slot);
  }
}
