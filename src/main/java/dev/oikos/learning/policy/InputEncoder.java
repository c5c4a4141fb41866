package dev.oikos.learning.policy;

import dev.oikos.learning.neural.Matrix;
import java.util.List;
import java.util.Optional;

/** Turns households' states into a policy's inputs, a batch at a time. It is not thread-safe. */
public final class InputEncoder {
  /** The most households that it takes at once without having to grow. */
  public static final int MOST_ROWS = 256;

  private final List<Input> inputs;
  private final List<Optional<Observable>> qualifiers;
  private double[] spare = new double[MOST_ROWS];
  private double[] qualified = new double[MOST_ROWS];

  /** The states of some households, from a simulated batch or from a user's table. */
  public interface States {
    /**
     * One variable's value in every row. Returns an existing array if there is one, and otherwise
     * fills and returns {@code spare}.
     */
    double[] read(Observable variable, double[] spare);
  }

  public InputEncoder(List<Input> inputs) {
    this.inputs = inputs;
    List<Observable> seen = inputs.stream().map(Input::variable).toList();
    qualifiers = seen.stream().map(each -> each.qualifier().filter(seen::contains)).toList();
  }

  /** One input's values before scaling. The next call may overwrite the array. */
  public double[] values(int input, States states, int rows) {
    if (rows > spare.length) {
      spare = new double[2 * rows];
      qualified = new double[2 * rows];
    }
    Observable variable = inputs.get(input).variable();
    double[] values = states.read(variable, spare);
    if (qualifiers.get(input).isEmpty()) {
      return values;
    }
    double[] qualifier = states.read(qualifiers.get(input).get(), qualified);
    for (int row = 0; row < rows; row++) {
      qualified[row] = variable.qualified(values[row], qualifier[row]);
    }
    return qualified;
  }

  /** Fills a network's inputs. */
  public void observe(States states, Matrix into) {
    for (int input = 0; input < inputs.size(); input++) {
      inputs.get(input).scaling().scale(values(input, states, into.rows()), into, input);
    }
  }
}
