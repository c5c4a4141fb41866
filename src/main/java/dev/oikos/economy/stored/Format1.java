package dev.oikos.economy.stored;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.stored.Format2.StoredBlock;
import dev.oikos.economy.stored.Format2.StoredUtility;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.policy.ActionMap;
import dev.oikos.model.Numbers;
import dev.oikos.output.store.Format3.StoredExploration;
import dev.oikos.output.store.Format3.StoredLayer;
import dev.oikos.output.store.Format3.StoredPolicy;
import dev.oikos.output.store.Format3.StoredScaling;
import dev.oikos.output.store.RunPosition;
import dev.oikos.util.io.PrimitiveArray;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the sections of a format 1 checkpoint, and gives them the names of later formats. That
 * format has no names: its values follow each other, little-endian, and a list or an array follows
 * its length. This code is frozen, and so takes no list or order from the live records.
 */
final class Format1 {
  private static final List<String> TABLES =
      words(
          "learning learning-paths learning-wealth aggregates distribution types accuracy effects"
              + " households lorenz wealth impulse impulse-first-order");
  private static final List<String> VARIABLES =
      words(
          "capital labour aggregate_capital aggregate_labour technology capital_productivity"
              + " labour_productivity discount leisure_weight risk_aversion technology_shift"
              + " labour_shift capital_shift");

  /** A market's technology, its six stored means, and three sums that were always zero. */
  private static final List<String> MARKET =
      words(
          "technology effective_capital effective_labour capital idle unemployed past_consumption"
              + " taxed_labour taxed_idle public_debt");

  private static final int WIDEST_WITH_A_BASIS = 256;

  /**
   * What the run's scenario says of its training. The checkpoint does not name a learner's arrays,
   * so their names are worked out from this.
   */
  private final Settings.@Nullable Training trained;

  Format1(Settings.@Nullable Training trained) {
    this.trained = trained;
  }

  static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  RunPosition run(byte[] section) {
    ByteBuffer in = ByteBuffer.wrap(section).order(ByteOrder.LITTLE_ENDIAN);
    RunPosition.Phase phase =
        List.of(RunPosition.Phase.TRAINING, RunPosition.Phase.SIMULATION).get(in.get());
    boolean begun = in.get() != 0;
    long period = begun ? in.getLong() : 0;
    List<Numbers> economies = begun ? economies(in) : List.of();
    List<StoredPolicy> upcoming = list(in, () -> policy(in));
    LearnerState.Snapshot learner = in.get() != 0 ? learner(in) : null;
    Map<String, Long> tables = new LinkedHashMap<>();
    list(in, in::getLong).forEach(length -> tables.put(TABLES.get(tables.size()) + ".csv", length));
    RunPosition.Spent effort =
        new RunPosition.Spent(
            in.getDouble(),
            in.getDouble(),
            in.getDouble(),
            in.getLong(),
            in.getInt(),
            in.getInt(),
            0,
            0);
    return new RunPosition(phase, period, economies, upcoming, learner, tables, effort);
  }

  private static List<Numbers> economies(ByteBuffer in) {
    double[] technology = doubles(in);
    DoubleBuffer means = DoubleBuffer.wrap(doubles(in));
    List<Numbers> economies = new ArrayList<>();
    for (double state : technology) {
      double[] values = new double[MARKET.size()];
      values[0] = state;
      means.get(values, 1, 6);
      economies.add(new Numbers(MARKET, values));
    }
    return economies;
  }

  private static StoredPolicy policy(ByteBuffer in) {
    List<StoredScaling> inputs = list(in, () -> scaling(in));
    in.getInt(); // The number of inputs, again.
    List<String> activations = words("identity tanh relu sigmoid");
    List<StoredLayer> layers =
        list(in, () -> new StoredLayer(in.getInt(), activations.get(in.get())));
    float[] weights = floats(in);
    String kind = words("gaussian none sampled uniform").get(in.get());
    ActionMap map =
        kind.equals("none")
            ? null
            : new ActionMap(in.get() != 0, in.getDouble(), in.getDouble(), in.get() != 0, 1);
    double[] deviations = kind.equals("gaussian") ? doubles(in) : new double[0];
    double shift = kind.equals("sampled") ? in.getDouble() : 0;
    return new StoredPolicy(
        inputs, layers, weights, new StoredExploration(kind, map, deviations, shift));
  }

  private static StoredScaling scaling(ByteBuffer in) {
    String variable = VARIABLES.get(in.get());
    return new StoredScaling(
        variable, in.get() != 0, in.getDouble(), in.getDouble(), in.getDouble(), Double.NaN);
  }

  private LearnerState.Snapshot learner(ByteBuffer in) {
    Names names = new Names(requireNonNull(trained));
    List<float[]> arrays = list(in, () -> floats(in));
    List<Long> counters =
        list(in, () -> list(in, in::getLong)).stream().flatMap(List::stream).toList();
    return new LearnerState.Snapshot(named(names.arrays, arrays), named(names.counters, counters));
  }

  private static <T> Map<String, T> named(List<String> names, List<T> values) {
    if (names.size() != values.size()) {
      throw new IllegalArgumentException("its learner is not the scenario's");
    }
    Map<String, T> named = new LinkedHashMap<>();
    names.forEach(name -> named.put(name, values.get(named.size())));
    return named;
  }

  /** The learner's arrays and counters, in the order in which each algorithm made them. */
  private static final class Names {
    private final List<String> arrays = new ArrayList<>();
    private final List<String> counters = new ArrayList<>(List.of("updates"));
    private final Task task;

    Names(Settings.Training trained) {
      task = trained.task();
      network("policy");
      switch (trained.algorithm()) {
        case "ppo" -> {
          network("value");
          weights("log_deviation");
          arrays.addAll(words("rollout.transitions rollout.back rollout.last_slots"));
          counters.addAll(words("rollout.count rollout.last_count"));
        }
        case "sac" -> {
          weights("log_temperature");
          criticsAndReplay(2);
        }
        case "td3", "ddpg" -> {
          arrays.add("policy.target");
          criticsAndReplay(trained.algorithm().equals("td3") ? 2 : 1);
          counters.add("last_step");
        }
        default -> {}
      }
      arrays.addAll(words("covered.least covered.most average.weights"));
      counters.add("average.count");
    }

    private void weights(String name) {
      words(".weights .first_moments .second_moments").forEach(part -> arrays.add(name + part));
      counters.add(name + ".steps");
    }

    private void network(String name) {
      weights(name);
      List<Integer> hidden = task.hidden();
      for (int layer = 0; layer <= hidden.size() && task.profile() != Task.Profile.PAPER; layer++) {
        List<Integer> beside =
            hidden.subList(Math.max(0, layer - 1), Math.min(hidden.size(), layer + 1));
        if (Collections.max(beside) <= WIDEST_WITH_A_BASIS) {
          for (String side : words(".inputs .outputs")) {
            String prefix = name + ".layer" + layer + side;
            words(".moments .by_column .by_row").forEach(part -> arrays.add(prefix + part));
          }
        }
      }
    }

    private void criticsAndReplay(int critics) {
      for (int critic = 0; critic < critics; critic++) {
        network("critic" + critic);
        arrays.add("critic" + critic + ".target");
      }
      arrays.add("replay.transitions");
      counters.add("replay.added");
    }
  }

  List<StoredBlock> blocks(byte[] section) {
    ByteBuffer in = ByteBuffer.wrap(section).order(ByteOrder.LITTLE_ENDIAN);
    return list(in, () -> block(in));
  }

  private StoredBlock block(ByteBuffer in) {
    int id = in.getInt();
    Map<String, double[]> households = new LinkedHashMap<>();
    words("capital labour memory").forEach(name -> households.put(name, doubles(in)));
    Map<String, float[]> pending = Format2.columns(floats(in), transitionNames());
    List<StoredUtility> lasting = new ArrayList<>();
    for (DoubleBuffer sums = DoubleBuffer.wrap(doubles(in)); sums.hasRemaining(); ) {
      lasting.add(new StoredUtility(sums.get(), sums.get(), sums.get()));
    }
    return new StoredBlock(id, households, pending, lasting, List.of());
  }

  private List<String> transitionNames() {
    List<String> names = new ArrayList<>();
    if (trained == null) {
      return names;
    }
    for (String prefix : words("observation next_observation")) {
      IntStream.range(0, trained.task().inputs().size()).forEach(i -> names.add(prefix + i));
    }
    if (trained.algorithm().equals("euler")) {
      names.addAll(
          words("discount leisure_weight risk_aversion wealth next_wealth next_return next_wage"));
    } else {
      names.addAll(words("discount reward log_density"));
      IntStream.range(0, trained.task().actions()).forEach(i -> names.add("action" + i));
    }
    return names;
  }

  private static <T> List<T> list(ByteBuffer in, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      items.add(item.get());
    }
    return items;
  }

  private static double[] doubles(ByteBuffer in) {
    return (double[]) PrimitiveArray.DOUBLES.read(in, in.getInt());
  }

  private static float[] floats(ByteBuffer in) {
    return (float[]) PrimitiveArray.FLOATS.read(in, in.getInt());
  }
}
