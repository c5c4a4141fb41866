package dev.oikos.solving.optimum;

import dev.oikos.economy.Model;
import dev.oikos.economy.Survey;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the groups whose problems are solved. */
final class Selection {
  static final int MOST_GROUPS = 12;
  private static final int MOST_PARTS = 4;

  private Selection() {}

  /** A whole type, under the events in force at a time. */
  static Group whole(Model model, int type, EventTime eventTime, double scale) {
    TypeSpec spec = model.types().get(type);
    return part(
        model, type, eventTime, 1, spec.capitalProductivity(), spec.labourProductivity(), scale);
  }

  private static Group part(
      Model model,
      int type,
      EventTime eventTime,
      double share,
      double kappa,
      double lambda,
      double scale) {
    return new Group(
            model,
            type,
            share * model.types().get(type).members() / model.households(),
            kappa,
            lambda,
            scale)
        .at(eventTime);
  }

  /**
   * Returns the learning types to solve, which are all of them if there are at most {@link
   * #MOST_GROUPS}. Otherwise it takes, in this order: the type with the most capital in total, some
   * that events name, those with the highest and lowest value of each characteristic (their number
   * of members included), and then the others by their total capital.
   */
  static List<Integer> types(Model model, List<SimulatedStretch.TypeMeans> means) {
    List<Integer> learners = IntStream.of(model.learners()).boxed().toList();
    Comparator<Integer> byTotalCapital =
        Comparator.comparingDouble(
            type -> -model.types().get(type).members() * means.get(type).capital());
    List<Integer> richest = learners.stream().sorted(byTotalCapital).toList();
    Set<Integer> chosen = new LinkedHashSet<>(richest.subList(0, 1));
    model.events().stream()
        .map(Event::type)
        .filter(learners::contains)
        .limit(MOST_GROUPS / 3)
        .forEach(chosen::add);
    for (ToDoubleFunction<TypeSpec> trait :
        List.<ToDoubleFunction<TypeSpec>>of(
            TypeSpec::members,
            TypeSpec::riskGroup,
            type -> type.preferences().discount(),
            type -> type.preferences().riskAversion(),
            type -> type.preferences().leisureWeight(),
            TypeSpec::capitalProductivity,
            TypeSpec::labourProductivity)) {
      Comparator<Integer> order =
          Comparator.comparingDouble(type -> trait.applyAsDouble(model.types().get(type)));
      chosen.add(Collections.max(richest, order));
      chosen.add(Collections.min(richest, order));
    }
    chosen.addAll(richest);
    return chosen.stream().limit(MOST_GROUPS).sorted().toList();
  }

  /**
   * Returns the groups of some types. A type is one group, unless a survey gives its members
   * different productivities. It is then sorted by productivity and cut into parts of about equal
   * weight.
   */
  static List<Group> groups(Settings settings, List<Integer> types, SimulatedStretch run) {
    Model model = settings.model();
    EventTime time = run.stretch().time();
    List<Group> groups = new ArrayList<>();
    for (int type : types) {
      TypeSpec spec = model.types().get(type);
      // Even those who hold nothing need a grid as wide as their income.
      double scale =
          Math.max(run.types().get(type).capital(), 0)
              + settings.steady().consumption()
                  * Math.max(
                      0.01,
                      spec.labourProductivity()
                          * settings.steady().labour()
                          / settings.steady().prices().labour());
      Survey survey = settings.surveys().isEmpty() ? Survey.NONE : settings.surveys().get(type);
      boolean byKappa = survey.capitalProductivity().length > 0;
      double[] order = byKappa ? survey.capitalProductivity() : survey.labourProductivity();
      if (order.length == 0) {
        groups.add(whole(model, type, time, scale));
        continue;
      }
      for (int[] rows : parts(survey, order, Math.min(MOST_PARTS, MOST_GROUPS / types.size()))) {
        Survey own = survey.pick(rows);
        double lambda = own.mean(own.labourProductivity(), spec.labourProductivity());
        double relative =
            spec.labourProductivity() > 0 ? Math.max(0.05, lambda / spec.labourProductivity()) : 1;
        groups.add(
            part(
                model,
                type,
                time,
                own.totalWeight() / survey.totalWeight(),
                own.mean(own.capitalProductivity(), spec.capitalProductivity()),
                lambda,
                scale * relative));
      }
    }
    return groups;
  }

  private static Collection<int[]> parts(Survey survey, double[] order, int count) {
    Map<Integer, IntStream.Builder> parts = new TreeMap<>();
    double total = survey.totalWeight();
    double below = 0;
    for (int row :
        IntStream.range(0, order.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> order[i]))
            .toList()) {
      parts
          .computeIfAbsent(
              Math.min(count - 1, (int) (count * below / total)), unused -> IntStream.builder())
          .add(row);
      below += survey.weight()[row];
    }
    return parts.values().stream().map(rows -> rows.build().toArray()).toList();
  }
}
