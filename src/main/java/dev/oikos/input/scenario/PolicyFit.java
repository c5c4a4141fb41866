package dev.oikos.input.scenario;

import dev.oikos.economy.Chain;
import dev.oikos.economy.CobbDouglas;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Employment;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Production;
import dev.oikos.economy.Technology;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.learning.InputDefaults;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Event;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.util.io.RecordNumbers;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a given policy against a scenario. */
final class PolicyFit {
  /** The keys that a policy file records only if the scenario that it was trained on set them. */
  private static final Pattern OPTIONAL =
      Pattern.compile(
          "(risk|life|government|events|economy\\.firm)\\..*|" + HouseholdPolicy.BORROWING_LIMIT);

  private PolicyFit() {}

  /**
   * Refuses a policy that cannot serve, and notes where one that can was trained for something
   * else.
   */
  static void check(Policy policy, Model model, InputDefaults observations, Section section) {
    // The scenario itself may list just what the policy observes.
    boolean blindOnPurpose = section.has("observations");
    if (model.learners().length == 0) {
      throw section.problem("policy", "is given, but no household's behaviour is learned");
    }
    List<Feature> seen = Feature.of(policy.inputs());
    if (policy.actions() != model.economy().actions()) {
      String given = seen.contains(Feature.LABOUR) ? "employment" : "fixed";
      throw section.problem(
          "policy",
          "does not fit: it was trained with economy.labour.kind = %s. Use a policy trained on this kind of economy"
              .formatted(policy.actions() == 2 ? "chosen" : given));
    }
    if (model.hasLife() != seen.contains(Feature.AGE) && !blindOnPurpose) {
      String why =
          model.hasLife()
              ? "does not observe age, and these households have a life"
              : "observes age, and these households have no life";
      throw section.problem("policy", "does not fit: it " + why + ". Train one on this scenario");
    }
    for (Feature trait : Feature.ALL) {
      if (!trait.isTrait() || seen.contains(trait) || !observations.varies(trait, true)) {
        continue;
      }
      String unseen = "does not observe " + trait.name();
      if (observations.varies(trait, false) && !blindOnPurpose) {
        throw section.problem(
            "policy",
            "does not fit: it %s, which differs between these households. Train one on this scenario, or to use it all the same set training.observations to %s"
                .formatted(unseen, TrainingReader.names(seen)));
      }
      section.warn(
          "The policy " + unseen + ", which here leaves the range that it was trained on.");
    }
    List<Policy.Setting> here = calibration(model);
    List<String> changed = new ArrayList<>();
    Set<String> added = new LinkedHashSet<>(here.stream().map(Policy.Setting::key).toList());
    for (Policy.Setting setting : policy.calibration()) {
      added.remove(setting.key());
      if (!here.contains(setting) && !isIdleFloor(setting, model)) {
        changed.add(setting.key() + " = " + TextFormat.exact(setting.value()));
      }
    }
    added.stream().filter(OPTIONAL.asMatchPredicate()).forEach(key -> changed.add("no " + key));
    if (!changed.isEmpty()) {
      section.warn(
          "The policy was trained for another calibration, and is not optimal in this one: %s."
              .formatted(TextFormat.list(changed)));
    }
  }

  /**
   * Whether a setting is a floor on ĉ that lies below all optimal choices of a model without one.
   */
  private static boolean isIdleFloor(Policy.Setting setting, Model model) {
    return setting.key().equals(HouseholdPolicy.FLOOR)
        && !model.economy().budget().hasFloor()
        && setting.value() <= (1 - model.mostHorizonFactor()) / 2;
  }

  static List<Policy.Setting> calibration(Model model) {
    Map<String, Double> values = new LinkedHashMap<>();
    Economy economy = model.economy();
    describeInstitutions(model, values);
    values.put("economy.depreciation", economy.budget().depreciation());
    values.put(HouseholdPolicy.FLOOR, economy.budget().fractionFloor());
    if (economy.budget().limitIsSet()) {
      values.put(HouseholdPolicy.BORROWING_LIMIT, economy.budget().borrowingLimit());
    }
    if (economy.technology() instanceof Technology.Constant constant) {
      values.put("economy.technology.level", constant.restingLevel());
    } else {
      describe("economy.technology.", (Record) economy.technology(), values);
    }
    describe("economy.labour.", (Record) economy.labour(), values);
    if (economy.process(Column.LABOUR).orElse(null) instanceof Employment jobs) {
      describe("economy.labour.", jobs, values);
    }
    IntStream groups = IntStream.of(model.learners()).map(t -> model.types().get(t).riskGroup());
    for (int group : groups.distinct().toArray()) {
      for (IndividualProcess process : model.risks().get(group)) {
        if (process instanceof Chain chain) {
          String key = "risk." + TextFormat.keyword(chain.column());
          describe(chain, group == 0 ? key : key + "." + group, values);
        }
      }
    }
    describeLives(model, values);
    Set<Preferences> tastes = new HashSet<>();
    Arrays.stream(model.learners()).forEach(t -> tastes.add(model.types().get(t).preferences()));
    if (tastes.size() == 1) {
      describe("preferences.", tastes.iterator().next(), values);
    }
    return values.entrySet().stream()
        .map(entry -> new Policy.Setting(entry.getKey(), entry.getValue()))
        .toList();
  }

  /**
   * Records the numbers of a part of the model, whose components are named as its keys are. Policy
   * files store those names, so none may change.
   */
  private static void describe(String prefix, Record part, Map<String, Double> values) {
    RecordNumbers.of(part)
        .forEach((name, value) -> values.put(prefix + name.replace('_', '-'), value));
  }

  /**
   * Records the ages that all learners share, and two means that nearly any change to their
   * mortality or earnings moves.
   */
  private static void describeLives(Model model, Map<String, Double> values) {
    List<Life> lives =
        IntStream.of(model.learners()).mapToObj(model::life).filter(Life::ends).distinct().toList();
    if (lives.isEmpty()) {
      return;
    }
    Stream<List<Integer>> ages =
        lives.stream().map(life -> List.of(life.firstAge(), life.lastAge(), life.retirement()));
    if (ages.distinct().count() == 1) {
      values.put(HouseholdPolicy.FIRST_AGE, (double) lives.get(0).firstAge());
      values.put(HouseholdPolicy.LAST_AGE, (double) lives.get(0).lastAge());
      values.put(HouseholdPolicy.RETIREMENT, (double) lives.get(0).retirement());
    }
    values.put("life.growth", model.economy().growth());
    DoubleStream survivals = lives.stream().map(Life::survivals).flatMapToDouble(DoubleStream::of);
    values.put("life.mean-survival", survivals.average().orElseThrow());
    DoubleStream firstEarnings = lives.stream().mapToDouble(life -> life.earnings()[0]);
    values.put("life.mean-first-earnings", firstEarnings.average().orElseThrow());
  }

  private static void describeInstitutions(Model model, Map<String, Double> values) {
    Production firm = model.economy().firm();
    for (PluginSpec.Argument each : firm.spec().arguments()) {
      String home = each.key().equals(CobbDouglas.SHARE) ? "economy." : "economy.firm.";
      values.put(home + each.key(), each.number());
    }
    if (!firm.isCobbDouglas()) {
      values.put("economy.firm.kind." + firm.spec().kind(), 1.0);
    }
    Treasury government = model.economy().government();
    if (!government.isAbsent()) {
      FiscalInstrument.ALL.stream()
          .filter(government::sets)
          .forEach(instrument -> values.put(instrument.key(), instrument.of(government.rates())));
      values.put("government.balance." + TextFormat.keyword(government.balance()), 1.0);
      values.put("government.kind." + government.spec().kind(), 1.0);
      List<PluginSpec.Argument> parameters = government.spec().arguments();
      parameters.forEach(each -> values.put("government." + each.key(), each.number()));
    }
    // A policy learns what each announcement leads to, so it is valid only for the announced events
    // that it was trained on.
    for (int i = 0; i < model.events().size(); i++) {
      Event event = model.events().get(i);
      if (event.foreseen()) {
        String name = "events." + (i + 1) + ".";
        values.put(name + event.name(), event.value());
        values.put(name + "notice", (double) (event.period() - event.announced()));
        if (event.until() != Event.FOR_EVER) {
          values.put(name + "length", (double) (event.until() - event.period()));
        }
      }
    }
  }

  /**
   * Records a few statistics of a Markov chain, chosen so that nearly any change to the chain
   * changes one of them.
   */
  private static void describe(Chain chain, String prefix, Map<String, Double> values) {
    int last = chain.values().length - 1;
    values.put(prefix + ".least", chain.values()[0]);
    values.put(prefix + ".most", chain.values()[last]);
    DoubleStream staying =
        IntStream.rangeClosed(0, last).mapToDouble(at -> chain.rows().get(at)[at]);
    values.put(prefix + ".mean-chance-of-staying", staying.reduce(0, Double::sum) / (last + 1));
  }
}
