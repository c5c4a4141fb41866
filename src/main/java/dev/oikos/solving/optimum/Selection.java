package dev.oikos.solving.optimum;

import dev.oikos.economy.Model;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Event;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.ProductivityClasses;
import dev.oikos.solving.grid.ProductivityClasses.ProductivityClass;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the groups whose problems are solved. */
final class Selection {
  static final int MOST_GROUPS = 12;
  private static final int MOST_CLASSES = 4;

  private Selection() {}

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

  /** Returns the groups of some types. Only a survey's productivities can give a type several. */
  static List<Group> groups(Settings settings, List<Integer> types, SimulatedStretch run) {
    Model model = settings.model();
    SteadyState steady = settings.steady();
    int most = Math.min(MOST_CLASSES, MOST_GROUPS / Math.max(1, types.size()));
    List<Group> groups = new ArrayList<>();
    for (int type : types) {
      double usual = model.types().get(type).labourProductivity();
      // Even those who hold nothing need a grid as wide as their income.
      double pay = Math.max(0.01, usual * steady.labour() / steady.prices().labour());
      double scale = Math.max(run.types().get(type).capital(), 0) + steady.consumption() * pay;
      for (ProductivityClass each :
          new ProductivityClasses(model, settings.surveys(), type).cut(most, most)) {
        double relative = usual > 0 ? Math.max(0.05, each.lambda() / usual) : 1;
        groups.add(new Group(model, steady, type, each, scale * relative));
      }
    }
    return groups;
  }
}
