package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.Survey;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.period.BlockSpec;
import dev.oikos.util.numeric.Shares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A population cut into blocks. It follows from the scenario alone, never from the machines. */
public final class BlockLayout {
  private static final int SMALLEST_BLOCK = 512;
  private static final int LARGEST_BLOCK = 16_384;

  private final List<BlockSpec> blocks = new ArrayList<>();
  private final List<Integer> firstMembers = new ArrayList<>();
  private final Model model;
  private final List<Survey> surveys;
  private final int economies;
  private final boolean training;
  private final Map<Integer, SurveyDraw> draws = new HashMap<>();
  private double mass;
  private int learningRows;

  private BlockLayout(
      Model model,
      double[] weights,
      List<Survey> surveys,
      int economies,
      boolean training,
      int size) {
    this.model = model;
    this.surveys = surveys;
    this.economies = economies;
    this.training = training;
    int household = 0;
    for (int type = 0; type < weights.length; type++) {
      long members = model.types().get(type).members();
      long parts = (members + size - 1) / size;
      for (int part = 0; part < parts; part++) {
        int first = (int) (members * part / parts);
        int count = (int) (members * (part + 1) / parts) - first;
        blocks.add(
            new BlockSpec(
                blocks.size(), type, household, count, learningRows, weights[type], null));
        firstMembers.add(first);
        household += count;
        learningRows += training && model.behaviour(type).learns() ? count * economies : 0;
      }
      mass += members * weights[type];
    }
  }

  /** Every household of a model, each standing for itself. */
  static BlockLayout whole(Model model, List<Survey> surveys) {
    double[] weights = new double[model.types().size()];
    Arrays.fill(weights, 1);
    int size = Math.max(SMALLEST_BLOCK, Math.min(LARGEST_BLOCK, model.households() / 128));
    return new BlockLayout(model, weights, surveys, 1, false, size);
  }

  /** The households of a scaled-down model, weighted so that it has the make-up of the full one. */
  static BlockLayout probe(Model small, Model full, List<Survey> surveys) {
    // A histogram counts whole households, so the weights are scaled up until rounding them is
    // harmless.
    double[] weights = weights(small, full);
    double mass =
        IntStream.range(0, weights.length)
            .mapToDouble(t -> weights[t] * small.types().get(t).members())
            .sum();
    Arrays.setAll(weights, type -> weights[type] / mass * (1 << 29));
    return new BlockLayout(small, weights, surveys, 1, false, SMALLEST_BLOCK);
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
   * The households of a scaled-down model, weighted likewise, in each of several training
   * economies.
   */
  static BlockLayout training(Model small, Model full, List<Survey> surveys, int economies) {
    int size = Math.max(1, Math.min((small.households() + 3) / 4, 1024 / economies));
    return new BlockLayout(small, weights(small, full), surveys, economies, true, size);
  }

  /** The same with each type in one block, as a {@link Quadrature} needs. */
  static BlockLayout inWholeTypes(Model small, Model full, List<Survey> surveys, int economies) {
    return new BlockLayout(
        small, weights(small, full), surveys, economies, true, Integer.MAX_VALUE);
  }

  /**
   * A model in which some types have the rows of a quadrature, and the others their part of a
   * sample.
   */
  static Model forQuadrature(Model model, int sample, double evenShare, Quadrature quadrature) {
    List<TypeSpec> sampled =
        scaledDown(
                model,
                Math.max(sample, quadrature.types().contains(true) ? model.types().size() : 1),
                evenShare)
            .types();
    int[] members = new int[sampled.size()];
    Arrays.setAll(
        members,
        type ->
            quadrature.covers(type) ? quadrature.rows(model, type) : sampled.get(type).members());
    return model.withMembers(members);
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

  /** The blocks, without their rows from a population file. */
  public List<BlockSpec> outline() {
    return Collections.unmodifiableList(blocks);
  }

  /** One block in full. Its rows are drawn now, so that they need never all be in memory. */
  public BlockSpec block(int id) {
    BlockSpec b = blocks.get(id);
    if (surveys.isEmpty()) {
      return b;
    }
    SurveyDraw draw =
        draws.computeIfAbsent(
            b.type(), type -> new SurveyDraw(surveys.get(type), model, type, training));
    Survey rows = draw.rows(firstMembers.get(id), b.members(), economies);
    return new BlockSpec(
        id, b.type(), b.firstHousehold(), b.members(), b.firstSlot(), b.weight(), rows);
  }

  /** How many households one economy has. */
  int households() {
    BlockSpec last = blocks.get(blocks.size() - 1);
    return last.firstHousehold() + last.members();
  }

  /** The sum of the weights in one economy. */
  double mass() {
    return mass;
  }

  int learningRows() {
    return learningRows;
  }

  boolean surveyed() {
    return !surveys.isEmpty();
  }
}
