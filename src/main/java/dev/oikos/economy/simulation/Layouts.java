package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.Survey;
import dev.oikos.economy.TypeSpec;
import dev.oikos.runtime.simulation.BlockLayout;
import dev.oikos.util.numeric.Shares;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Scales a population down for training or for a probe, and cuts it into blocks. */
final class Layouts {
  private Layouts() {}

  /** The households of a scaled-down model, weighted so that it has the make-up of the full one. */
  static BlockLayout probe(Model small, Model full, List<Survey> surveys) {
    // A histogram counts whole households, so the weights are scaled up until rounding them is
    // harmless.
    int[] members = TypeSpec.members(small.types());
    double[] weights = weights(small, full);
    double mass =
        IntStream.range(0, weights.length).mapToDouble(t -> weights[t] * members[t]).sum();
    Arrays.setAll(weights, type -> weights[type] / mass * (1 << 29));
    return new BlockLayout(
        members, weights, BlockLayout.SMALLEST_BLOCK, SurveyDraw.of(small, surveys, 1, false));
  }

  /**
   * The households of a scaled-down model in each of several training economies, weighted as the
   * full one's. A {@link Quadrature} needs each type to be one block.
   */
  static BlockLayout training(Model small, Settings settings, Settings.Training training) {
    int economies = training.economies();
    int size = Math.max(1, Math.min((small.households() + 3) / 4, 1024 / economies));
    return new BlockLayout(
        TypeSpec.members(small.types()),
        weights(small, settings.model()),
        training.quadrature() == null ? size : Integer.MAX_VALUE,
        SurveyDraw.of(small, settings.surveys(), economies, true));
  }

  /** How many of the full model's households each member of a small one stands for, by type. */
  private static double[] weights(Model small, Model full) {
    boolean everyType = small.types().stream().allMatch(type -> type.members() > 0);
    double learners =
        Arrays.stream(full.learners()).map(type -> full.types().get(type).members()).sum();
    // With more types than members, types are sampled in proportion and need no weights. The
    // exception is a learner who was added because the sample had none.
    double learnerWeight = Math.min(1, learners / full.households() * small.households());
    double[] weights = new double[small.types().size()];
    Arrays.setAll(
        weights,
        t ->
            everyType
                ? (double) full.types().get(t).members() / small.types().get(t).members()
                : full.behaviour(t).learns() ? learnerWeight : 1);
    return weights;
  }

  /**
   * The model of a training economy. Some types may have the rows of a quadrature, and the others
   * have their part of a sample.
   */
  static Model forTraining(Model full, Settings.Training training) {
    Quadrature quadrature = training.quadrature();
    if (quadrature == null) {
      return scaledDown(full, training.households(), training.evenShare());
    }
    int size =
        Math.max(
            training.households(), quadrature.types().contains(true) ? full.types().size() : 1);
    int[] members = TypeSpec.members(scaledDown(full, size, training.evenShare()).types());
    Arrays.setAll(members, t -> quadrature.covers(t) ? quadrature.rows(full, t) : members[t]);
    return full.withMembers(members);
  }

  /**
   * A model of about this size. Every type gets a member if there is room, and otherwise the types
   * are sampled evenly.
   *
   * @param evenShare the share of the members that is divided evenly between the learning types
   */
  static Model scaledDown(Model model, int size, double evenShare) {
    List<TypeSpec> types = model.types();
    double[] shares =
        types.stream().mapToDouble(type -> (1 - evenShare) * type.members()).toArray();
    int[] learners = model.learners();
    double even = evenShare * model.households() / learners.length;
    Arrays.stream(learners).forEach(type -> shares[type] += even);
    int[] members = Shares.round(shares, size);
    if (types.size() <= size) {
      Arrays.setAll(members, type -> Math.max(1, members[type]));
    } else {
      long total = model.households();
      long before = 0;
      for (int type = 0; type < members.length; type++) {
        long after = before + types.get(type).members();
        members[type] =
            (int) ((after * size + total / 2) / total - (before * size + total / 2) / total);
        before = after;
      }
      if (learners.length > 0 && Arrays.stream(learners).allMatch(type -> members[type] == 0)) {
        members[learners[0]] = 1;
      }
    }
    return model.withMembers(members);
  }
}
