package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Employment;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Model;
import dev.oikos.economy.Technology;
import dev.oikos.economy.Treasury;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Event;
import dev.oikos.model.links.SmallWorld;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.util.io.TextFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a model that never come into play, such as a benefit that nobody draws. Their keys
 * do change the model as it is read, and a short trial run could not tell them from parts that act
 * only rarely. So each is named here, by a pattern for its keys.
 */
final class UnusedParts {
  /** Begins the pattern of a key that a type can also have of its own. */
  private static final String ANY_TYPE = "(population\\..*\\.)?";

  private final Model model;
  private final Map<Pattern, String> reasons = new LinkedHashMap<>();

  UnusedParts(
      Model model,
      Layers layers,
      ScenarioText printed,
      long periods,
      Settings.@Nullable Training training) {
    this.model = model;
    economy(model.economy());
    government(model.economy().government());
    households(layers.given(), String.join(".", layers.homeOfTypes()) + ".");
    training(training, key -> printed.value(List.of("training", key)).equals("0"));
    IntStream.range(0, model.events().size()).forEach(index -> event(index, periods));
  }

  /** Why the part that holds a key is unused, if it is. */
  Optional<String> holding(String key) {
    return reasons.entrySet().stream()
        .filter(part -> part.getKey().matcher(key).matches())
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private void add(String keys, boolean unused, String why) {
    if (unused) {
      reasons.put(Pattern.compile(keys), why);
    }
  }

  private void economy(Economy economy) {
    boolean unemployed =
        economy.process(Column.LABOUR).orElse(null) instanceof Employment jobs
            && (jobs.unemployment().good() + jobs.unemployment().bad() > 0
                || !everyType(type -> type.initialLabour() != 0));
    add("economy.labour.(benefit|spell.*)", !unemployed, "nobody is ever unemployed");
    add(
        "simulation.impulse-size",
        !(economy.technology() instanceof Technology.Ar1),
        "only ar1 technology has an impulse response");
    add(
        "economy.technology.(persistence|duration)|simulation.impulse-size",
        economy.technology().spread() == 0 && !(unemployed && economy.jobsFollowTechnology()),
        "technology never changes");
    if (model.neighbours() != null && model.neighbours().links() instanceof SmallWorld world) {
      add("neighbours.order", model.types().size() == 1, "there is only one type");
      add("neighbours.order", world.rewiring() == 1, "every link is rewired");
    }
  }

  private void government(Treasury government) {
    add(
        "government.balance",
        government.isAbsent() && model.events().stream().noneMatch(Event::sets),
        "there are no taxes and no spending");
    for (FiscalInstrument instrument : government.instruments()) {
      boolean set =
          model.events().stream().anyMatch(event -> event.target().equals(instrument.key()));
      add(
          instrument.key() + "-.*",
          government.isConstant() && instrument.of(government.rates()) == 0 && !set,
          instrument.key() + " is 0");
    }
  }

  private void households(Config given, String types) {
    boolean chosen = model.economy().labourIsChosen();
    boolean fixed = !chosen && model.economy().process(Column.LABOUR).isEmpty();
    add(ANY_TYPE + "initial-labour", fixed, "everyone works economy.labour.hours");
    // A weight of 0 must be given to undo an inherited one.
    add(
        ANY_TYPE + "preferences.leisure-weight",
        fixed && everyType(type -> type.preferences().leisureWeight() > 0),
        "hours are fixed, so that it only adds a constant to utility");
    add(
        ANY_TYPE + "behaviour.labour",
        !chosen && onlyIn("labour", rule -> rule.kind().equals("fixed")),
        "households do not choose their labour");
    add(
        ANY_TYPE + "behaviour.target",
        onlyIn("target", UnusedParts::neverClosesGap),
        "the speed at which the gap to it is closed is 0");

    String file = "population.file.";

    for (String key : List.of("initial-capital", "initial-labour")) {
      add(
          "population." + key,
          everyType(type -> given.hasPath(types + ConfigUtil.joinPath(type.name(), key))),
          "every type has a setting of its own in its place");
    }
    boolean amounts =
        Stream.of("initial-capital", "capital-productivity", "labour-productivity")
            .anyMatch(column -> given.hasPath(file + "columns." + column));
    add(file + "(rescale|negative)", !amounts, "no column of capital or productivity is read");
    add(
        "population.initial-capital",
        given.hasPath(file + "columns.initial-capital")
            && given.hasPath(file + "rescale")
            && given.getString(file + "rescale").equals("false"),
        "the file's capital is not rescaled");
  }

  private boolean everyType(Predicate<TypeSpec> test) {
    return model.types().stream().allMatch(test);
  }

  /** Whether every behaviour that has a parameter passes a test. */
  private boolean onlyIn(String parameter, Predicate<PluginSpec> test) {
    return model.behaviours().stream().filter(rule -> rule.has(parameter)).allMatch(test);
  }

  private static boolean neverClosesGap(PluginSpec rule) {
    return rule.kind().equals("buffer-stock")
        && rule.arguments().stream()
            .anyMatch(each -> each.key().equals("speed") && each.number() == 0);
  }

  private void training(Settings.@Nullable Training training, Predicate<String> isZero) {
    add("training\\..*", model.learners().length == 0, "no household's behaviour is learned");
    if (training == null) {
      add(
          "training.(?!policy$|engine|observations).*",
          true,
          "training.policy is used as it is. To train a policy further, give it as training.start-from alone");
      return;
    }
    add(
        "training.labour-weight",
        !model.economy().labourIsChosen(),
        "households do not choose their labour");
    add(
        "training.even-share",
        model.types().size() == 1 && !model.hasChains(),
        "there is only one type");
    add(
        "training.households",
        training.quadrature() != null && !training.quadrature().types().contains(false),
        "training takes every type as a continuum");
    // Whether it is 0 also decides how training economies restart.
    add(
        "training.outcomes",
        !isZero.test("outcomes")
            && IntStream.of(model.learners()).allMatch(type -> model.processes(type).isEmpty()),
        "learners have no shocks of their own to average over");
    add("training.target-noise-clip", isZero.test("target-noise"), "training.target-noise is 0");
    add(
        "training.target-noise",
        isZero.test("target-noise-clip") && !isZero.test("target-noise"),
        "training.target-noise-clip is 0");
  }

  private void event(int index, long periods) {
    Event event = model.events().get(index);
    String name = "events." + (index + 1);
    boolean watched = event.foreseen() && model.learners().length > 0;
    add(
        name + ".until",
        event.until() != Event.FOR_EVER
            && event.until() >= periods
            && !watched
            && event.until() >= WelfareHorizon.of(model, periods).until(),
        "the run and its welfare figures end before it");
    List<TypeSpec> struck =
        event.type() == Event.EVERYONE ? model.types() : List.of(model.types().get(event.type()));
    for (Column trait : Column.TRAITS) {
      add(
          name + ".by",
          event.target().equals(TextFormat.keyword(trait))
              && struck.stream().allMatch(type -> trait.of(type) == 0),
          "the productivity that it scales is 0");
    }
  }
}
