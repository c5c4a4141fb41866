package dev.oikos.language.simulation;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Term;
import dev.oikos.language.equations.Variable;
import dev.oikos.util.numeric.Portable;
import java.util.HashMap;
import java.util.Map;

/** Some agents' variables. Each column is worked out when it is first asked for. */
abstract class Columns {
  final Program program;
  final int count;

  /** The market's variables and the type's parameters, in their slots. */
  final double[] common;

  private final double[][] known;
  private final Map<Integer, Double> sums = new HashMap<>();

  Columns(Program program, int count, double[] common) {
    this.program = program;
    this.count = count;
    this.common = common;
    known = new double[common.length][];
  }

  /** Where a variable's column is to go. */
  abstract double[] room(int slot);

  /** The column of a variable that is not simply a formula. */
  abstract double[] find(Variable variable);

  /** A variable's values, in the first {@link #count} places. */
  final double[] get(int slot) {
    if (known[slot] == null) {
      Variable variable = program.variable(slot);
      if (variable.meaning() instanceof Meaning.Formula formula) {
        double[] into = room(slot);
        program
            .kernel(slot, formula.value())
            .run(read -> get(((Term.Read) read).slot()), common, into, count);
        known[slot] = into;
      } else {
        known[slot] = find(variable);
      }
    }
    return known[slot];
  }

  /** The sum of a variable's values, which several measures may ask for. */
  final double sum(int slot) {
    return sums.computeIfAbsent(slot, unused -> Portable.sum(get(slot), 0, count));
  }

  final boolean has(int slot) {
    return known[slot] != null;
  }

  final void put(int slot, double[] column) {
    known[slot] = column;
  }
}
