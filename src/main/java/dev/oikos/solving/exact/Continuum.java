package dev.oikos.solving.exact;

import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Model;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Survey;
import dev.oikos.economy.Technology;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.TypeSpec;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.ProductivityClasses;
import dev.oikos.solving.grid.ProductivityClasses.ProductivityClass;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A scenario's whole population as a continuum, cut into groups. */
record Continuum(Model model, SteadyState steady, List<Group> groups) {
  /** The work grows with the number of groups, so at most this many must be kept apart. */
  private static final int MOST_KINDS = 48;

  /** A survey with at most this many productivities, over all its types, has a class for each. */
  private static final int FEW_VALUES = 24;

  /** Good times that last longer than this on average are taken to last for ever. */
  private static final double ENDLESS = 1e9;

  private static final double LEAST_DEBT_SPEED = 0.004;

  /**
   * Cuts a population into groups, whatever its behaviours and the economy's shocks are.
   *
   * @param brackets into how many each type's labour productivities are cut, where a survey has
   *     many; see {@link ProductivityClasses}
   */
  static Continuum of(Model model, List<Survey> surveys, SteadyState steady, int brackets) {
    List<ProductivityClasses> types =
        IntStream.range(0, Math.min(MOST_KINDS + 1, model.types().size()))
            .mapToObj(type -> new ProductivityClasses(model, surveys, type))
            .toList();
    if (types.stream().mapToInt(ProductivityClasses::kinds).sum() > MOST_KINDS) {
      throw new Unsolvable(
          "its households are of more than " + MOST_KINDS + " types or capital productivities");
    }
    boolean few = types.stream().mapToLong(ProductivityClasses::values).sum() <= FEW_VALUES;
    double limit = model.economy().budget().borrowingLimit();
    List<Group> groups = new ArrayList<>();
    for (int type = 0; type < types.size(); type++) {
      for (ProductivityClass each :
          types.get(type).cut(few ? FEW_VALUES : brackets - 1, Integer.MAX_VALUE)) {
        double pay = Math.max(0.05, each.lambda() * steady.labour() / steady.prices().labour());
        groups.add(new Group(model, steady, type, each, pay * steady.capital() + limit));
      }
    }
    return new Continuum(model, steady, groups);
  }

  /** Refuses a model whose households or government do something that a grid cannot follow. */
  static void checkSolvable(Model model) {
    if (!technologyIsConstant(model.economy())) {
      throw new Unsolvable(
          model.economy().technology().spread() > 0
              ? "it has aggregate shocks (economy.technology.kind is not constant)"
              : "it has aggregate shocks: the chances of a job follow good and bad times (for none, give economy.labour.unemployment and economy.labour.spell one number each)");
    }
    if (!model.economy().government().isConstant()) {
      throw new Unsolvable("its government is a plug-in (government.kind is not constant)");
    }
    Treasury government = model.economy().government();
    if (government.borrows() && government.debtSpeed() < LEAST_DEBT_SPEED) {
      throw new Unsolvable(
          "its public debt would take too long to come to rest (government.debt-speed is below %s)"
              .formatted(TextFormat.exact(LEAST_DEBT_SPEED)));
    }
    if (model.households() == 1 && model.atRisk(0)) {
      throw new Unsolvable("the shocks of its one household move the whole economy");
    }
    for (int type = 0; type < model.types().size(); type++) {
      if (!model.behaviour(type).learns()) {
        String name = TextFormat.quote(model.types().get(type).name());
        String rule = TextFormat.quote(model.behaviour(type).kind());
        throw new Unsolvable(
            "the households of type "
                + name
                + " follow the rule "
                + rule
                + ", and do not optimise");
      }
    }
  }

  private static boolean technologyIsConstant(Economy economy) {
    return staysGood(economy)
        || (economy.technology().spread() == 0 && !economy.jobsFollowTechnology());
  }

  private static boolean staysGood(Economy economy) {
    return economy.technology() instanceof Technology.TwoState times && times.duration() >= ENDLESS;
  }

  /** A, before events scale it. With aggregate shocks it is the level without them. */
  double level() {
    Technology technology = model.economy().technology();
    return staysGood(model.economy()) ? technology.level(0) : technology.restingLevel();
  }

  /** The state of technology. With aggregate shocks, good and bad times count alike. */
  double state() {
    return technologyIsConstant(model.economy()) ? Technology.TwoState.GOOD : Group.MEAN_TIMES;
  }

  /**
   * Whether the scenario says how households start. By default a run starts them at the steady
   * state without risk only for want of anything better, and its burn-in takes them to the long
   * run.
   */
  boolean hasOwnStart() {
    double usualLabour =
        model.economy().process(Column.LABOUR).isEmpty() ? steady.labour() : TypeSpec.DRAWN;
    for (Group group : groups) {
      Survey own = group.standing().rows();
      if (own.capital().length + own.age().length + own.productivityShock().length > 0
          || differs(group.spec().initialCapital(), steady.capital())
          || differs(group.spec().initialLabour(), usualLabour)) {
        return true;
      }
    }
    return false;
  }

  /** A stored scenario has its defaults written out, as the build that stored it rounded them. */
  private static boolean differs(double given, double usual) {
    return Math.abs(given - usual) > 1e-6 * Math.abs(usual);
  }

  /** Whether some group's members differ in λ, and are solved as if all had the same. */
  boolean approximate() {
    return groups.stream()
        .map(group -> group.standing().rows())
        .anyMatch(own -> DoubleStream.of(own.labourProductivity()).distinct().count() > 1);
  }
}
