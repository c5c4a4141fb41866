package dev.oikos.check.exact;

import dev.oikos.check.optimum.Group;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Survey;
import dev.oikos.economy.Technology;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.TypeSpec;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A scenario's population as a continuum, cut into groups whose members face the same problem.
 *
 * @param members for each group, its rows of the population's file; empty without one
 */
record Continuum(Model model, SteadyState steady, List<Group> groups, List<Survey> members) {
  /** The work grows with the number of groups, so there are at most this many. */
  static final int MOST_GROUPS = 48;

  /** A survey's many labour productivities are put into about this many classes, over all types. */
  private static final int CLASSES = 24;

  /** Good times that last longer than this on average are taken to last for ever. */
  private static final double ENDLESS = 1e9;

  private static final double LEAST_DEBT_SPEED = 0.004;

  /** Cuts a population into groups, whatever its behaviours and the economy's shocks are. */
  static Continuum of(Model model, List<Survey> surveys, SteadyState steady) {
    List<Group> groups = new ArrayList<>();
    List<Survey> members = new ArrayList<>();
    for (int type = 0; type < model.types().size(); type++) {
      TypeSpec spec = model.types().get(type);
      Survey survey = surveys.isEmpty() ? Survey.NONE : surveys.get(type);
      for (Survey own : classes(survey, Math.max(4, CLASSES / model.types().size()))) {
        double part = surveys.isEmpty() ? 1 : own.totalWeight() / survey.totalWeight();
        double lambda = own.mean(own.labourProductivity(), spec.labourProductivity());
        double relative = Math.max(0.05, lambda * steady.labour() / steady.prices().labour());
        groups.add(
            new Group(
                model,
                type,
                part * spec.members() / model.households(),
                own.mean(own.capitalProductivity(), spec.capitalProductivity()),
                lambda,
                relative * steady.capital() + model.economy().budget().borrowingLimit()));
        members.add(own);
      }
      if (groups.size() > MOST_GROUPS) {
        throw new Unsolvable(
            "its households are of more than " + MOST_GROUPS + " types or classes of productivity");
      }
    }
    return new Continuum(model, steady, groups, members);
  }

  /**
   * Splits a type's rows by their productivities. Rows with different κ always stay apart, since a
   * small difference in returns makes a large one in wealth. Where λ has too many values, the
   * classes are equally wide in the mean of two shares: that of households, and that of pay.
   */
  private static List<Survey> classes(Survey survey, int most) {
    double[] kappa = survey.capitalProductivity();
    double[] lambda = survey.labourProductivity();
    if (kappa.length + lambda.length == 0) {
      return List.of(survey);
    }
    boolean few = DoubleStream.of(lambda).distinct().count() <= most;
    double meanLambda = survey.mean(lambda, 1);
    double total = survey.totalWeight();
    Map<List<Double>, IntStream.Builder> classes = new LinkedHashMap<>();
    double below = 0;
    for (int row :
        IntStream.range(0, survey.weight().length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> lambda.length == 0 ? 0 : lambda[i]))
            .toList()) {
      double own = lambda.length == 0 ? 1 : lambda[row];
      // Those who earn nothing are a class of their own, as nothing else is like their problem.
      double place = few || own == 0 ? own : 1 + Math.floor(most * below);
      classes
          .computeIfAbsent(
              List.of(kappa.length == 0 ? 0 : kappa[row], place), key -> IntStream.builder())
          .add(row);
      below += survey.weight()[row] / total * (1 + own / meanLambda) / 2;
    }
    return classes.values().stream()
        .map(rows -> survey.pick(rows.build().sorted().toArray()))
        .toList();
  }

  /** Refuses a model whose households or government do something that a grid cannot follow. */
  static void checkSolvable(Model model) {
    if (!technologyIsConstant(model.economy())) {
      throw new Unsolvable("it has aggregate shocks (economy.technology.kind is not constant)");
    }
    if (!model.economy().government().isConstant()) {
      throw new Unsolvable("its government is a plug-in (government.kind is not constant)");
    }
    Treasury government = model.economy().government();
    if (government.borrows() && government.debtSpeed() < LEAST_DEBT_SPEED) {
      throw new Unsolvable(
          "its public debt would take too long to come to rest (government.debt-speed is below "
              + TextFormat.exact(LEAST_DEBT_SPEED)
              + ")");
    }
    if (model.households() == 1 && model.atRisk(0)) {
      throw new Unsolvable("the shocks of its one household move the whole economy");
    }
    for (int type = 0; type < model.types().size(); type++) {
      if (!model.behaviour(type).learns()) {
        throw new Unsolvable(
            "the households of type "
                + TextFormat.quote(model.types().get(type).name())
                + " follow the rule "
                + TextFormat.quote(model.behaviour(type).kind())
                + ", and do not optimise");
      }
    }
  }

  private static boolean technologyIsConstant(Economy economy) {
    return staysGood(economy)
        || (economy.technology().spread() == 0
            && economy.processes().stream().noneMatch(IndividualProcess::followsTechnology));
  }

  private static boolean staysGood(Economy economy) {
    return economy.technology() instanceof Technology.TwoState times && times.duration() >= ENDLESS;
  }

  /** A, before events scale it. With aggregate shocks it is the level without them. */
  double technology() {
    Technology technology = model.economy().technology();
    return staysGood(model.economy()) ? technology.level(0) : technology.restingLevel();
  }

  /**
   * A group's chances of moving between its own states. Where they follow good and bad times, they
   * are the mean of the two.
   */
  double[][] chances(Group group) {
    OwnStates states = group.ownStates();
    double[][] chances = states.chances(Technology.TwoState.GOOD, Technology.TwoState.GOOD);
    if (!technologyIsConstant(model.economy())) {
      double[][] bad = states.chances(Technology.TwoState.BAD, Technology.TwoState.BAD);
      for (int from = 0; from < bad.length; from++) {
        for (int to = 0; to < bad.length; to++) {
          chances[from][to] = (chances[from][to] + bad[from][to]) / 2;
        }
      }
    }
    return chances;
  }

  /** Whether a survey gives the capital that households start with. */
  boolean startsFromSurvey() {
    return members.get(0).capital().length > 0;
  }

  /** Whether nothing ever sets a group's members apart from each other. */
  boolean alike(int group) {
    return !groups.get(group).atRisk() && !startsFromSurvey();
  }

  /** Whether some group's members differ in λ, and are solved as if all had their mean. */
  boolean approximate() {
    return members.stream()
        .anyMatch(own -> DoubleStream.of(own.labourProductivity()).distinct().count() > 1);
  }
}
