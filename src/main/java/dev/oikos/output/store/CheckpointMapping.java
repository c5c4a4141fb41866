package dev.oikos.output.store;

import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Numbers;
import dev.oikos.model.Rows;
import dev.oikos.model.Values;
import dev.oikos.output.store.Format3.StoredBlock;
import dev.oikos.output.store.Format3.StoredExploration;
import dev.oikos.output.store.Format3.StoredLayer;
import dev.oikos.output.store.Format3.StoredLearner;
import dev.oikos.output.store.Format3.StoredMap;
import dev.oikos.output.store.Format3.StoredMarket;
import dev.oikos.output.store.Format3.StoredPolicy;
import dev.oikos.output.store.Format3.StoredRun;
import dev.oikos.output.store.Format3.StoredScaling;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Turns live records into those of {@link Format3}, and back. */
final class CheckpointMapping {
  private CheckpointMapping() {}

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String name) {
    return Enum.valueOf(type, name.toUpperCase(Locale.ROOT));
  }

  static StoredRun stored(RunPosition position) {
    MarketClearing.State market = position.market();
    LearnerState.Snapshot learner = position.learner();
    return new StoredRun(
        name(position.phase()),
        position.period(),
        market == null
            ? List.of()
            : market.economies().stream()
                .map(each -> Numbers.of(each.named()))
                .map(each -> new StoredMarket(each.names(), each.values()))
                .toList(),
        position.upcoming().stream().map(CheckpointMapping::stored).toList(),
        learner == null ? null : new StoredLearner(learner.arrays(), learner.counters()),
        position.lengths(),
        position.spent());
  }

  static RunPosition live(StoredRun run) {
    List<Values> markets =
        run.markets().stream()
            .<Values>map(each -> new Numbers(each.names(), each.values()))
            .toList();
    StoredLearner learner = run.learner();
    return new RunPosition(
        constant(RunPosition.Phase.class, run.phase()),
        markets.isEmpty() ? null : new MarketClearing.State(run.period(), markets, List.of()),
        run.upcoming().stream().map(CheckpointMapping::live).toList(),
        learner == null ? null : new LearnerState.Snapshot(learner.arrays(), learner.counters()),
        run.tables(),
        run.effort());
  }

  static BlockState live(StoredBlock block) {
    return new BlockState(
        block.id(),
        block.columns().entrySet().stream()
            .map(each -> new Rows.Column(each.getKey(), each.getValue()))
            .toList());
  }

  private static StoredPolicy stored(Replica policy) {
    List<StoredScaling> inputs = new ArrayList<>();
    for (Input input : policy.inputs()) {
      Scaling s = input.scaling();
      inputs.add(
          new StoredScaling(
              input.name(), s.logarithmic(), s.offset(), s.centre(), s.spread(), s.most()));
    }
    List<StoredLayer> layers =
        policy.model().shape().layers().stream()
            .map(layer -> new StoredLayer(layer.outputs(), name(layer.activation())))
            .toList();
    return new StoredPolicy(inputs, layers, policy.model().weights(), stored(policy.exploration()));
  }

  private static Replica live(StoredPolicy policy) {
    List<Input> inputs = new ArrayList<>();
    for (StoredScaling s : policy.inputs()) {
      Scaling scaling =
          new Scaling(s.logarithmic(), s.offset(), s.centre(), s.spread()).upTo(s.most());
      inputs.add(new Input(s.variable(), scaling));
    }
    List<Shape.Layer> layers =
        policy.layers().stream()
            .map(s -> new Shape.Layer(s.outputs(), constant(Activation.class, s.activation())))
            .toList();
    DenseModel model = new DenseModel(new Shape(inputs.size(), layers), policy.weights());
    return new Replica(inputs, model, live(policy.exploration()));
  }

  private static StoredExploration stored(Replica.Exploration exploration) {
    double[] none = new double[0];
    if (exploration instanceof Replica.Uniform uniform) {
      return new StoredExploration("uniform", stored(uniform.map()), none, 0);
    }
    if (exploration instanceof Replica.Gaussian gaussian) {
      return new StoredExploration("gaussian", stored(gaussian.map()), gaussian.deviations(), 0);
    }
    if (exploration instanceof Replica.Sampled sampled) {
      return new StoredExploration(
          "sampled", stored(sampled.map()), none, sampled.logDeviationShift());
    }
    return new StoredExploration("none", null, none, 0);
  }

  private static StoredMap stored(ActionMap map) {
    return new StoredMap(map.squashed(), map.gain(), map.shift(), map.logistic(), map.top());
  }

  private static Replica.Exploration live(StoredExploration exploration) {
    StoredMap s = exploration.map();
    if (s == null) {
      return new Replica.None();
    }
    ActionMap map =
        new ActionMap(
            s.squashed(), s.gain(), s.shift(), s.logistic(), Double.isNaN(s.top()) ? 1 : s.top());
    return switch (exploration.kind()) {
      case "uniform" -> new Replica.Uniform(map);
      case "gaussian" -> new Replica.Gaussian(map, exploration.deviations());
      case "sampled" -> new Replica.Sampled(map, exploration.logDeviationShift());
      default -> throw new IllegalArgumentException("no exploration is " + exploration.kind());
    };
  }
}
