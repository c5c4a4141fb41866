package dev.oikos.output.store;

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
import dev.oikos.output.store.Format3.StoredPolicy;
import dev.oikos.output.store.Format3.StoredRun;
import dev.oikos.output.store.Format3.StoredScaling;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Turns live records into those of {@link Format3}, and back. */
final class CheckpointMapping {
  private CheckpointMapping() {}

  private static <E extends Enum<E>> E constant(Class<E> type, String name) {
    return Enum.valueOf(type, name.toUpperCase(Locale.ROOT));
  }

  static StoredRun stored(RunPosition position) {
    MarketClearing.State market = position.market();
    List<Values> markets = market == null ? List.of() : market.economies();
    return new StoredRun(
        TextFormat.keyword(position.phase()),
        position.period(),
        markets.stream().map(each -> Numbers.of(each.named())).toList(),
        position.upcoming().stream().map(CheckpointMapping::stored).toList(),
        position.learner(),
        position.lengths(),
        position.spent());
  }

  static RunPosition live(StoredRun run) {
    List<Values> markets = List.copyOf(run.markets());
    return new RunPosition(
        constant(RunPosition.Phase.class, run.phase()),
        markets.isEmpty() ? null : new MarketClearing.State(run.period(), markets, List.of()),
        run.upcoming().stream().map(CheckpointMapping::live).toList(),
        run.learner(),
        run.tables(),
        run.effort());
  }

  static StoredBlock stored(BlockState block) {
    return new StoredBlock(block.id(), block.byName());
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
            .map(layer -> new StoredLayer(layer.outputs(), TextFormat.keyword(layer.activation())))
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
      return new StoredExploration("uniform", uniform.map(), none, 0);
    }
    if (exploration instanceof Replica.Gaussian gaussian) {
      return new StoredExploration("gaussian", gaussian.map(), gaussian.deviations(), 0);
    }
    if (exploration instanceof Replica.Sampled sampled) {
      return new StoredExploration("sampled", sampled.map(), none, sampled.logDeviationShift());
    }
    return new StoredExploration("none", null, none, 0);
  }

  private static Replica.Exploration live(StoredExploration exploration) {
    ActionMap s = exploration.map();
    if (s == null) {
      return new Replica.None();
    }
    double top = Double.isNaN(s.top()) ? 1 : s.top();
    ActionMap map = new ActionMap(s.squashed(), s.gain(), s.shift(), s.logistic(), top);
    return switch (exploration.kind()) {
      case "uniform" -> new Replica.Uniform(map);
      case "gaussian" -> new Replica.Gaussian(map, exploration.deviations());
      case "sampled" -> new Replica.Sampled(map, exploration.logDeviationShift());
      default -> throw new IllegalArgumentException("no exploration is " + exploration.kind());
    };
  }
}
