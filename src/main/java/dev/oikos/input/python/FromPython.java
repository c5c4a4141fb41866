package dev.oikos.input.python;

import dev.oikos.behaviour.Seen;
import dev.oikos.plugin.ParameterSource;
import java.util.List;
import java.util.Map;

/** What Python says to Oikos: answers to {@link ToPython}, and questions that it has on the way. */
public sealed interface FromPython {
  record Done() implements FromPython {}

  /**
   * The user's code raised an exception.
   *
   * @param error its type and its message
   */
  record Raised(String error, String traceback) implements FromPython {}

  record Described(List<Listed> plugins) implements FromPython {}

  /**
   * One of the plug-ins.
   *
   * @param role behaviour, firm, government or chooser
   * @param code a fingerprint of its class's own code
   * @param state a fingerprint of the variables, classes and modules that its code reaches; empty
   *     if there are none, or if there is a doubt
   * @param doubt something that it uses and whose effect cannot be followed, such as {@code open};
   *     otherwise empty
   */
  record Listed(String role, String name, String code, String state, String doubt) {}

  /** Asks for a parameter. */
  record Asks(ParameterSource.Question question) implements FromPython {}

  /**
   * What a plug-in needs, once it has its parameters.
   *
   * @param sets for a government, those of pension, estate_tax and debt for which it has a method
   *     of its own; for a behaviour, labour if it has one for that
   */
  record Configured(int memory, List<Seen> sees, List<String> sets) implements FromPython {}

  /**
   * Asks for a column of the households.
   *
   * @param index a slot of memory, or the place of a random number among those of the period
   */
  record Wants(String name, int index) implements FromPython {}

  /**
   * A behaviour's answer, whose arrays come with the message. Each has one number, or one for each
   * household.
   */
  record Decided(List<Returned> arrays) implements FromPython {}

  /** One of those arrays. A household that records nothing under a name has NaN. */
  record Returned(Part part, int slot, String name, int count) {}

  /** What such an array holds. */
  enum Part {
    FRACTION,
    LABOUR,
    MEMORY,
    RECORD
  }

  record Produced(double output, double rentalRate, double wage) implements FromPython {}

  /** Answers {@link ToPython.Consider}. */
  record Considered(Map<String, Double> rates, double[] memory, List<Noted> records)
      implements FromPython {}

  /** A number that a firm or a government records. */
  record Noted(String name, double value) {}

  /** Starts an environment's economy afresh. */
  record Reset(long seed) implements FromPython {}

  /**
   * Takes an environment through a period. Each action comes with the message, for all households
   * in turn.
   */
  record Act() implements FromPython {}
}
