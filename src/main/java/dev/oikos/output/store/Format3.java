package dev.oikos.output.store;

import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Rows;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The records that a checkpoint holds, with its {@link RunPosition}. Every component is stored
 * under its name, also those of the live records within them, and so is every number of a market
 * and every column of a block. One may be added, and older checkpoints then lack it. None may be
 * renamed or given another meaning.
 */
public final class Format3 {
  private Format3() {}

  /** A run of consecutive blocks. */
  record StoredBlocks(List<StoredBlock> blocks) {}

  /** One block's states and totals. */
  public record StoredBlock(int id, Map<String, double[]> columns) {
    static StoredBlock of(BlockState block) {
      return new StoredBlock(block.id(), block.byName());
    }

    BlockState live() {
      List<Rows.Column> all = new ArrayList<>();
      columns.forEach((name, values) -> all.add(new Rows.Column(name, values)));
      return new BlockState(id, all);
    }
  }

  public record StoredPolicy(
      List<StoredScaling> inputs,
      List<StoredLayer> layers,
      float[] weights,
      StoredExploration exploration) {
    public static StoredPolicy of(Replica policy) {
      return new StoredPolicy(
          policy.inputs().stream().map(StoredScaling::of).toList(),
          policy.model().shape().layers().stream().map(StoredLayer::of).toList(),
          policy.model().weights(),
          StoredExploration.of(policy.exploration()));
    }

    public Replica live() {
      Shape shape = new Shape(inputs.size(), layers.stream().map(StoredLayer::live).toList());
      List<Input> scaled = inputs.stream().map(StoredScaling::live).toList();
      return new Replica(scaled, new DenseModel(shape, weights), exploration.live());
    }
  }

  public record StoredScaling(
      String variable,
      boolean logarithmic,
      double offset,
      double centre,
      double spread,
      double most) {
    static StoredScaling of(Input input) {
      Scaling s = input.scaling();
      return new StoredScaling(
          input.name(), s.logarithmic(), s.offset(), s.centre(), s.spread(), s.most());
    }

    Input live() {
      return new Input(variable, new Scaling(logarithmic, offset, centre, spread).upTo(most));
    }
  }

  public record StoredLayer(int outputs, String activation) {
    static StoredLayer of(Shape.Layer layer) {
      return new StoredLayer(layer.outputs(), TextFormat.keyword(layer.activation()));
    }

    Shape.Layer live() {
      return new Shape.Layer(outputs, Activation.valueOf(activation.toUpperCase(Locale.ROOT)));
    }
  }

  /**
   * How actions are drawn.
   *
   * @param kind none, uniform, gaussian or sampled
   * @param map older checkpoints lack its {@code top}, which is then taken to be 1
   */
  public record StoredExploration(
      String kind, @Nullable ActionMap map, double[] deviations, double logDeviationShift) {
    static StoredExploration of(Replica.Exploration exploration) {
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

    Replica.Exploration live() {
      if (map == null) {
        return new Replica.None();
      }
      double top = Double.isNaN(map.top()) ? 1 : map.top();
      ActionMap whole = new ActionMap(map.squashed(), map.gain(), map.shift(), map.logistic(), top);
      return switch (kind) {
        case "uniform" -> new Replica.Uniform(whole);
        case "gaussian" -> new Replica.Gaussian(whole, deviations);
        case "sampled" -> new Replica.Sampled(whole, logDeviationShift);
        default -> throw new IllegalArgumentException("no exploration is " + kind);
      };
    }
  }

  /** Reads the sections of one format's checkpoints as these records. */
  public interface Sections {
    RunPosition run(byte[] section);

    /** Reads a run of blocks that were laid out as a plan's are. */
    List<StoredBlock> blocks(byte[] section, Plan plan);
  }
}
