package dev.oikos.output.store;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Column;
import dev.oikos.economy.GovernmentState;
import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Supply;
import dev.oikos.economy.Utility;
import dev.oikos.economy.households.Households;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.economy.observers.Welfare;
import dev.oikos.economy.period.AggregateState;
import dev.oikos.economy.simulation.BlockState;
import dev.oikos.economy.simulation.MarketClearing;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.neural.Activation;
import dev.oikos.learning.neural.DenseModel;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Replica;
import dev.oikos.output.store.Format2.StoredBlock;
import dev.oikos.output.store.Format2.StoredEconomy;
import dev.oikos.output.store.Format2.StoredExploration;
import dev.oikos.output.store.Format2.StoredGovernment;
import dev.oikos.output.store.Format2.StoredLayer;
import dev.oikos.output.store.Format2.StoredLearner;
import dev.oikos.output.store.Format2.StoredMap;
import dev.oikos.output.store.Format2.StoredPolicy;
import dev.oikos.output.store.Format2.StoredRun;
import dev.oikos.output.store.Format2.StoredScaling;
import dev.oikos.output.store.Format2.StoredSum;
import dev.oikos.output.store.Format2.StoredUtility;
import dev.oikos.output.store.Format2.StoredWelfare;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Turns live records into those of {@link Format2}, and back. */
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
            : market.economies().stream().map(CheckpointMapping::stored).toList(),
        position.upcoming().stream().map(CheckpointMapping::stored).toList(),
        learner == null ? null : new StoredLearner(learner.arrays(), learner.counters()),
        position.lengths(),
        position.spent(),
        market == null ? Fifths.NO_CUTS : market.fifths());
  }

  static RunPosition live(StoredRun run) {
    List<AggregateState> economies = run.economies().stream().map(CheckpointMapping::live).toList();
    StoredLearner learner = run.learner();
    return new RunPosition(
        constant(RunPosition.Phase.class, run.phase()),
        economies.isEmpty()
            ? null
            : new MarketClearing.State(
                run.period(),
                economies,
                Objects.requireNonNullElse(run.fifths(), Fifths.NO_CUTS),
                List.of()),
        run.upcoming().stream().map(CheckpointMapping::live).toList(),
        learner == null ? null : new LearnerState.Snapshot(learner.arrays(), learner.counters()),
        run.tables(),
        run.effort());
  }

  private static StoredEconomy stored(AggregateState economy) {
    Supply s = economy.supply();
    Rates r = economy.government().rates();
    return new StoredEconomy(
        economy.technology(),
        s.effectiveCapital(),
        s.effectiveLabour(),
        s.capital(),
        s.get(MarketSum.IDLE),
        s.get(MarketSum.UNEMPLOYED),
        economy.pastConsumption(),
        s.get(MarketSum.TAXED_LABOUR),
        s.get(MarketSum.TAXED_IDLE),
        new StoredGovernment(
            r.labourTax(),
            r.progressivity(),
            r.capitalTax(),
            r.spending(),
            economy.government().memory(),
            r.pension(),
            r.estateTax(),
            r.debt()),
        new Format2.StoredGenerations(
            s.get(MarketSum.RETIRED),
            s.get(MarketSum.PENSIONABLE),
            s.get(MarketSum.TAXED_PENSIONABLE),
            s.departures().estates()),
        s.publicDebt());
  }

  /** Older checkpoints lack some numbers, which were 0. */
  private static double orZero(double stored) {
    return Double.isNaN(stored) ? 0 : stored;
  }

  private static AggregateState live(StoredEconomy s) {
    Format2.StoredGenerations old =
        Objects.requireNonNullElse(s.generations(), new Format2.StoredGenerations(0, 0, 0, 0));
    Supply supply =
        Supply.of(
                MarketSum.ALL,
                new double[] {
                  s.effectiveCapital(),
                  s.effectiveLabour(),
                  s.capital(),
                  s.idle(),
                  s.unemployed(),
                  s.taxedLabour(),
                  s.taxedIdle(),
                  old.retired(),
                  old.pensionable(),
                  old.taxedPensionable()
                })
            .with(new Supply.Departures(old.estates(), 0))
            .withPublicDebt(orZero(s.publicDebt()));
    StoredGovernment g = s.government();
    GovernmentState government =
        g == null
            ? new GovernmentState(Rates.NONE, new double[0], 0)
            : new GovernmentState(
                new Rates(
                    g.labourTax(),
                    g.progressivity(),
                    g.capitalTax(),
                    g.spending(),
                    orZero(g.pension()),
                    orZero(g.estateTax()),
                    orZero(g.debt())),
                g.memory(),
                supply.publicDebt());
    return new AggregateState(s.technology(), supply, s.pastConsumption(), government);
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

  /**
   * Prepares a block for storing.
   *
   * @param transition the name of each place in a row of pending transitions
   */
  static StoredBlock stored(BlockState block, List<String> transition) {
    Map<String, double[]> households = new LinkedHashMap<>();
    block.households().columns().forEach(c -> households.put(name(c.column()), c.values()));
    List<StoredWelfare> welfare = block.welfare().stream().map(CheckpointMapping::stored).toList();
    return new StoredBlock(
        block.id(), households, Format2.columns(block.pending(), transition), List.of(), welfare);
  }

  private static StoredWelfare stored(Welfare w) {
    List<StoredSum> fifths = w.byGroup().stream().map(CheckpointMapping::stored).toList();
    return new StoredWelfare(stored(w.fromStart()), stored(w.fromFirstEvent()), fifths);
  }

  private static Welfare live(StoredWelfare w) {
    List<UtilitySum> fifths = w.byFifth().stream().map(CheckpointMapping::live).toList();
    return new Welfare(live(w.fromStart()), live(w.fromFirstEvent()), fifths);
  }

  private static StoredSum stored(UtilitySum sum) {
    return new StoredSum(sum.solvent(), sum.ruined(), sum.fromConsumption(), sum.fromLeisure());
  }

  private static UtilitySum live(StoredSum sum) {
    return new UtilitySum(sum.solvent(), sum.ruined(), sum.fromConsumption(), sum.fromLeisure());
  }

  /**
   * Converts the utility in an older checkpoint to today's units. Such a checkpoint has no utility
   * since the start of the run, which therefore stays unknown.
   */
  private static Welfare upgraded(StoredUtility old, Utility utility) {
    double steady = utility.preferences().consumptionGiving(old.fromConsumption() / old.solvent());
    double sum = old.solvent() == 0 ? 0 : old.solvent() * utility.ofConsumption(steady);
    return new Welfare(
        new UtilitySum(Double.NaN, 0, Double.NaN, Double.NaN),
        new UtilitySum(old.solvent(), 0, sum, old.fromLeisure()),
        List.of());
  }

  /**
   * Restores a block. If today's transitions have a column that the stored ones lack, it is filled
   * with zeros.
   */
  static BlockState live(StoredBlock block, List<String> transition, Utility utility) {
    List<Households.Values> columns = new ArrayList<>();
    block
        .households()
        .forEach(
            (name, values) ->
                columns.add(new Households.Values(constant(Column.class, name), values)));
    Households unsized = new Households(0, columns);
    int rows = unsized.get(Column.CAPITAL).length;
    int width = transition.size();
    float[] pending = new float[block.pending().isEmpty() ? 0 : rows * width];
    for (int at = 0; at < width; at++) {
      float[] column = block.pending().getOrDefault(transition.get(at), new float[0]);
      for (int row = 0; row < column.length; row++) {
        pending[row * width + at] = column[row];
      }
    }
    return new BlockState(
        block.id(),
        new Households(unsized.get(Column.MEMORY).length / rows, columns),
        pending,
        block.welfare().isEmpty()
            ? block.lasting().stream().map(old -> upgraded(old, utility)).toList()
            : block.welfare().stream().map(CheckpointMapping::live).toList());
  }
}
