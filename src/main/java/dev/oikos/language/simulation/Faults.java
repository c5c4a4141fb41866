package dev.oikos.language.simulation;

import dev.oikos.error.RunFailedException;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Term;
import dev.oikos.language.equations.Variable;
import dev.oikos.language.syntax.Domain;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says which variable is at fault when a period has a value that is no number, and why. */
final class Faults {
  private static final int MOST_INPUTS = 8;

  private Faults() {}

  /** The error that ends a run at a variable's line. */
  static RunFailedException at(Variable variable, long period, int economy, String what) {
    String where = economy == 0 ? "" : " of the economy without the events";
    return new RunFailedException(
        variable.place().tell("In period " + period + where + ", " + what));
  }

  /** Throws for the first variable that has been worked out, and is NaN for some agent. */
  static void find(BlockColumns agents) {
    for (Variable variable : agents.program.equations.needs().order()) {
      if (variable.mustBeANumber() && agents.has(variable.slot())) {
        double[] column = agents.get(variable.slot());
        for (int row = 0; row < agents.count; row++) {
          if (Double.isNaN(column[row])) {
            throw at(variable, agents.period, agents.economy, explain(agents, variable, row));
          }
        }
      }
    }
  }

  private static String explain(BlockColumns agents, Variable variable, int row) {
    String whose = variable.name() + " of " + agents.agent(row);
    IntToDoubleFunction values =
        slot ->
            agents.program.variable(slot).isCommon() ? agents.common[slot] : agents.get(slot)[row];
    if (!(variable.meaning() instanceof Meaning.Choice choice)) {
      return explain(agents.program, variable, whose, values);
    }
    double wanted = agents.wanted(variable)[row];
    if (Double.isNaN(wanted)) {
      return "the plug-in gave no number for %s. Have it set every choice that has no rule."
          .formatted(whose);
    }
    if (choice.domain().isDiscrete()) {
      return "%s is %s, and must be %s. Mend its rule or plug-in."
          .formatted(
              whose,
              TextFormat.exact(wanted),
              Options.of(choice.domain(), agents.common).describe());
    }
    return "the low bound of %s, %s, is above its high bound, %s%s. Make sure that some choice is always possible."
        .formatted(
            whose,
            number(values.applyAsDouble(choice.low())),
            number(values.applyAsDouble(choice.high())),
            inputs(agents.program, choice.high(), values));
  }

  /** Why a draw or a formula is NaN, given the value in each slot. */
  static String explain(
      Program program, Variable variable, String whose, IntToDoubleFunction values) {
    if (variable.meaning() instanceof Meaning.Draw draw) {
      List<String> given =
          draw.arguments().stream().map(slot -> number(values.applyAsDouble(slot))).toList();
      return "%s cannot be drawn from %s(%s). %s"
          .formatted(
              whose, TextFormat.keyword(draw.law()), String.join(", ", given), draw.law().demand());
    }
    Stream<Meaning> undefined =
        IntStream.of(program.equations.needs().reads(variable.slot()))
            .filter(
                slot ->
                    program.variable(slot).role() == Variable.Role.PART
                        && Double.isNaN(values.applyAsDouble(slot)))
            .mapToObj(slot -> program.variable(slot).meaning());
    String mend =
        undefined
            .map(
                part ->
                    part instanceof Meaning.Nearby
                        ? "A mean, min or max needs at least one neighbour."
                        : "A measure needs finite terms, and a Gini a mean above 0.")
            .findFirst()
            .orElse("Look for 0 / 0, or a log, root or power of a negative number.");
    return "%s is not a number%s. %s Guard it with if(TEST, A, B), whose other side does not count."
        .formatted(whose, inputs(program, variable.slot(), values), mend);
  }

  /** The values that a variable is made from, as a clause; empty if there are none. */
  static String inputs(Program program, int slot, IntToDoubleFunction values) {
    String all =
        IntStream.of(program.equations.needs().reads(slot))
            .limit(MOST_INPUTS)
            .mapToObj(
                read -> program.variable(read).name() + " = " + number(values.applyAsDouble(read)))
            .collect(Collectors.joining(", "));
    return all.isEmpty() ? "" : ", where " + all;
  }

  static String number(double value) {
    return Double.isInfinite(value)
        ? (value < 0 ? "-" : "") + "infinity"
        : TextFormat.rounded(value, 6);
  }

  /** Why a state cannot have a value; empty if it can. */
  static String ofState(Variable state, double value, double[] parameters) {
    Domain<Term> domain = ((Meaning.State) state.meaning()).domain();
    if (domain != null && domain.isDiscrete() && !Options.of(domain, parameters).has(value)) {
      return "is %s, and must be %s. Mend this, or widen the values of %s."
          .formatted(
              Double.isFinite(value) ? TextFormat.exact(value) : number(value),
              Options.of(domain, parameters).describe(),
              state.name());
    }
    return Double.isFinite(value)
        ? ""
        : "is %s. Look for a division by 0, or a state that grows without limit."
            .formatted(number(value));
  }
}
