package dev.oikos.input.scenario;

import dev.oikos.economy.learning.Feature;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Policy;
import java.util.List;
import java.util.stream.Stream;

/**
 * The policy of {@code training.start-from}, which decides the network's first inputs and its
 * hidden layers.
 */
record StartingPolicy(Section section, Policy saved) {
  static final String KEY = "start-from";

  /** The saved policy's variables, followed by any others that the scenario calls for. */
  List<Feature> variables(List<Feature> wanted) {
    return Stream.concat(Feature.of(saved.inputs()).stream(), wanted.stream()).distinct().toList();
  }

  /**
   * The new network's inputs. Those of the saved policy keep their scaling, so that the network at
   * first acts as that policy did.
   */
  List<Input> inputs(List<Input> fresh) {
    List<Feature> kept = Feature.of(saved.inputs());
    if (!Feature.of(fresh).containsAll(kept)) {
      throw section.problem(
          "observations",
          "must include those of " + section.name(KEY) + ": " + TrainingReader.names(kept));
    }
    List<String> names = saved.inputs().stream().map(Input::name).toList();
    Stream<Input> added = fresh.stream().filter(input -> !names.contains(input.name()));
    return Stream.concat(saved.inputs().stream(), added).toList();
  }

  /**
   * The widths of the saved policy's hidden layers, which are those before the first layer that has
   * one output for each action.
   */
  List<Integer> hidden() {
    List<Integer> widths =
        saved.model().shape().layers().stream().map(Shape.Layer::outputs).toList();
    return List.copyOf(widths.subList(0, Math.max(1, widths.indexOf(saved.actions()))));
  }

  /** Refuses a saved policy whose weights do not fit this learner's network. */
  void check(Task task, Hyperparameters learner) {
    Shape shape =
        Shape.of(saved.inputs().size(), task.hidden(), learner.activation(task), task.actions());
    if (!learner.map(task).made(saved.model(), shape)) {
      throw section.problem(KEY, "names a policy of another form. " + difference(task));
    }
  }

  private String difference(Task task) {
    if (saved.actions() != task.actions()) {
      return (saved.actions() > 1
              ? "It chooses labour, and households here do not"
              : "It does not choose labour, and households here do")
          + ". Name a run with this economy's kind of labour";
    }
    return hidden().equals(task.hidden())
        ? "Name one that was trained with this training.algorithm and training.profile, and whose economy has a borrowing limit if and only if this one has"
        : "Its hidden layers are " + hidden() + ". Leave training.hidden unset";
  }
}
