package dev.oikos.economy.learning;

import dev.oikos.economy.households.Batch;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.policy.Input;
import java.util.List;
import java.util.Optional;

/** Turns households' states into a policy's inputs, a batch at a time. It is not thread-safe. */
public final class InputEncoder {
  private final List<Input> inputs;
  private final List<Feature> features;
  private final List<Optional<Feature>> qualifiers;
  private double[] spare = new double[Batch.ROWS];
  private double[] qualified = new double[Batch.ROWS];

  /** The states of some households, from a simulated batch or from a user's table. */
  public interface States {
    /**
     * One variable's value in every row. Returns an existing array if there is one, and otherwise
     * fills and returns {@code spare}.
     */
    double[] read(Feature variable, double[] spare);
  }

  public InputEncoder(List<Input> inputs) {
    this.inputs = inputs;
    features = Feature.of(inputs);
    qualifiers =
        features.stream().map(each -> each.qualifier().filter(features::contains)).toList();
  }

  /** One input's values before scaling. The next call may overwrite the array. */
  public double[] values(int input, States states, int rows) {
    if (rows > spare.length) {
      spare = new double[2 * rows];
      qualified = new double[2 * rows];
    }
    Feature variable = features.get(input);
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

  /** Fills a network's inputs with what the households of a batch observe. */
  public void observe(Batch batch, Matrix into) {
    observe((feature, room) -> feature.read(batch, room), into);
  }

  /** Fills a network's inputs. */
  public void observe(States states, Matrix into) {
    for (int input = 0; input < inputs.size(); input++) {
      inputs.get(input).scaling().scale(values(input, states, into.rows()), into, input);
    }
  }
}
