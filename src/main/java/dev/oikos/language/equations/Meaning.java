package dev.oikos.language.equations;

import dev.oikos.language.syntax.Domain;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a variable's value comes from. Its whole numbers are the slots of other variables. */
public sealed interface Meaning {
  /** The variables that must be known before it, within one period. */
  default IntStream reads() {
    return IntStream.empty();
  }

  private static IntStream all(List<Integer> slots) {
    return slots.stream().mapToInt(slot -> slot);
  }

  /** A parameter, whose value holds unless the scenario gives another. Each kind has its own. */
  record Parameter(Term value) implements Meaning {
    @Override
    public IntStream reads() {
      return value.reads();
    }
  }

  /** The number of the period, from 0. */
  record Period() implements Meaning {}

  record Formula(Term value) implements Meaning {
    @Override
    public IntStream reads() {
      return value.reads();
    }
  }

  /** A number that lasts. Its domain is in parameters. */
  record State(int start, int next, @Nullable Domain<Term> domain) implements Meaning {}

  /**
   * A draw that does not depend on the last.
   *
   * @param salt tells its random numbers from those of other draws
   */
  record Draw(Law law, long salt, List<Integer> arguments) implements Meaning {
    @Override
    public IntStream reads() {
      return all(arguments);
    }
  }

  /**
   * A Markov chain.
   *
   * @param arguments in parameters. Those of a chain that is written out are its values, and then
   *     its rows
   */
  record Chain(ChainForm form, long salt, List<Term> arguments) implements Meaning {
    @Override
    public IntStream reads() {
      return arguments.stream().flatMapToInt(Term::reads);
    }
  }

  /**
   * What agents choose.
   *
   * @param domain its bounds or its options, each a term that reads one variable or only parameters
   * @param noise the scale of the draws that a discrete choice adds to its options' worth
   * @param inputs the rules that types give for it, and all that a plug-in could read to make it
   */
  record Choice(Domain<Term> domain, Term noise, List<Integer> inputs) implements Meaning {
    @Override
    public IntStream reads() {
      return IntStream.concat(domain.parts().stream().flatMapToInt(Term::reads), all(inputs));
    }

    /** The slot of the low bound of a continuous choice. */
    public int low() {
      return ((Term.Read) domain.parts().get(0)).slot();
    }

    public int high() {
      return ((Term.Read) domain.parts().get(1)).slot();
    }
  }

  /** A price. The search tries its values, so it reads nothing. */
  record Price(int low, int high, int left, int right, int gap) implements Meaning {}

  /**
   * A measure over all the agents of a kind.
   *
   * @param body the agents' variable that is measured
   * @param level that of a quantile, in parameters
   */
  record Aggregate(Measure measure, String kind, int body, Term level) implements Meaning {
    @Override
    public IntStream reads() {
      return IntStream.concat(IntStream.of(body), level.reads());
    }
  }

  /** A measure of a term over each agent's neighbours. */
  record Nearby(Measure measure, Term body) implements Meaning {
    @Override
    public IntStream reads() {
      return body.reads();
    }
  }

  /**
   * An amount that goes to other agents.
   *
   * @param to the kind of the receivers
   */
  record Sending(int amount, Route route, String to, long salt) implements Meaning {
    @Override
    public IntStream reads() {
      return IntStream.of(amount);
    }
  }

  /** Who gets what is sent. */
  enum Route {
    RANDOM_AGENT,
    RANDOM_NEIGHBOUR,
    EACH_NEIGHBOUR
  }

  /** The sum of what some sendings have brought, at the period's end. */
  record Received(List<Integer> sendings) implements Meaning {
    @Override
    public IntStream reads() {
      return all(sendings);
    }
  }
}
