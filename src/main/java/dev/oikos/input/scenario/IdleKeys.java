package dev.oikos.input.scenario;

import dev.oikos.economy.CobbDouglas;
import dev.oikos.economy.Column;
import dev.oikos.economy.Employment;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Model;
import dev.oikos.economy.PluginSpec;
import dev.oikos.economy.Scaled;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.Event;
import dev.oikos.model.links.SmallWorld;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the keys that a scenario accepts, and that can have no effect beside its other keys. A key
 * that belongs to another kind or algorithm never gets here, since {@link Section} refuses or drops
 * it.
 */
record IdleKeys(GivenKeys keys, Model model) {
  /** A warning for each such key that the user chose. */
  static List<String> warnings(
      GivenKeys keys,
      Model model,
      SteadyState steady,
      long periods,
      Settings.@Nullable Training training) {
    IdleKeys idle = new IdleKeys(keys, model);
    idle.firmAndGovernment();
    new IgnoredRates(keys, model, steady, periods).find();
    idle.technology();
    idle.labour();
    new IdleTraits(keys, model).find();
    idle.survey();
    idle.neighbours();
    idle.training();
    if (training != null
        && training.quadrature() != null
        && !training.quadrature().types().contains(false)) {
      keys.idle("training.households", "training takes every type as a continuum");
    }
    IntStream.range(0, model.events().size()).forEach(index -> idle.event(index, periods));
    return keys.warnings();
  }

  private boolean is(String key, String value) {
    return keys.read(GivenKeys.path(key)).equals(value);
  }

  private void firmAndGovernment() {
    PluginSpec firm = model.economy().firm().spec();
    if (firm.arguments().stream().noneMatch(each -> each.key().equals(CobbDouglas.SHARE))) {
      keys.idle(
          "economy." + CobbDouglas.SHARE,
          "the firm "
              + firm.kind()
              + " does not ask for it. Set its own parameters, under economy.firm");
    }
    if (model.economy().government().isConstant()
        && model.economy().government().rates().debt() == 0
        && model.events().stream()
            .noneMatch(event -> event.target().equals(FiscalInstrument.DEBT.key()))) {
      keys.idle("government.debt-speed", "government.debt is 0");
    }
    if (model.economy().government().isAbsent() && model.events().stream().noneMatch(Event::sets)) {
      keys.idle("government.balance", "there are no taxes and no spending");
    }
  }

  private void technology() {
    Technology technology = model.economy().technology();
    if (!(technology instanceof Technology.Ar1 process)) {
      keys.idle("simulation.impulse-size", "only ar1 technology has an impulse response");
    } else if (process.volatility() == 0) {
      String why = "economy.technology.volatility is 0";
      keys.idle("economy.technology.persistence", why);
      keys.idle("simulation.impulse-size", why);
    }
    if (technology instanceof Technology.TwoState times
        && times.good() == times.bad()
        && !(anyUnemployed() && model.economy().jobsFollowTechnology())) {
      keys.idle("economy.technology.duration", "good and bad times are the same");
    }
  }

  private boolean anyUnemployed() {
    return model.economy().process(Column.LABOUR).orElse(null) instanceof Employment jobs
        && (jobs.unemployment().good() + jobs.unemployment().bad() > 0
            || model.types().stream().anyMatch(type -> type.initialLabour() == 0));
  }

  private void labour() {
    if (!anyUnemployed()) {
      Stream.of("benefit", "spell", "spell.good", "spell.bad")
          .forEach(key -> keys.idle("economy.labour." + key, "nobody is ever unemployed"));
    }
  }

  private void neighbours() {
    if (model.neighbours() != null && model.neighbours().links() instanceof SmallWorld world) {
      if (model.types().size() == 1) {
        keys.idle("neighbours.order", "there is only one type");
      } else if (world.rewiring() == 1) {
        keys.idle("neighbours.order", "every link is rewired");
      }
    }
  }

  private void survey() {
    boolean amounts =
        Stream.of("initial-capital", "capital-productivity", "labour-productivity")
            .anyMatch(column -> keys.has(GivenKeys.path("population.file.columns." + column)));
    if (!amounts) {
      Stream.of("rescale", "negative")
          .forEach(
              key ->
                  keys.idle(
                      "population.file." + key, "no column of capital or productivity is read"));
    }
  }

  private void training() {
    List<String> given = keys.within(List.of("training"));
    if (model.learners().length == 0) {
      given.forEach(key -> keys.idle("training." + key, "no household's behaviour is learned"));
    } else if (given.contains("policy")) {
      given.stream()
          .filter(key -> !List.of("policy", "engine", "observations").contains(key))
          .forEach(
              key ->
                  keys.idle(
                      "training." + key,
                      "training.policy is used as it is. To train a policy further, give it as training.start-from alone"));
    }
    if (!model.economy().labourIsChosen()) {
      keys.idle("training.labour-weight", "households do not choose their labour");
    }
    if (model.types().size() == 1 && !model.hasChains()) {
      keys.idle("training.even-share", "there is only one type");
    }
    // Whether it is 0 also decides how training economies restart.
    if (!is("training.outcomes", "0")
        && IntStream.of(model.learners()).allMatch(type -> model.processes(type).isEmpty())) {
      keys.idle("training.outcomes", "learners have no shocks of their own to average over");
    }
    if (is("training.target-noise", "0")) {
      keys.idle("training.target-noise-clip", "training.target-noise is 0");
    } else if (is("training.target-noise-clip", "0")) {
      keys.idle("training.target-noise", "training.target-noise-clip is 0");
    }
  }

  private void event(int index, long periods) {
    Event event = model.events().get(index);
    boolean watched = model.learners().length > 0;
    if (event.until() != Event.FOR_EVER
        && event.until() >= periods
        && event.until() >= WelfareHorizon.of(model, periods).until()
        && !event.once()
        && !(event.foreseen() && watched)) {
      keys.idleInEvent(index, "until", "the run and its welfare figures end before it");
    }
    if (scalesZero(event)) {
      keys.idleInEvent(index, "by", "the productivity that it scales is 0");
    }
    // A repealed event is a scenario's point, so it is remarked on only when its rate is varied.
    if (!watched
        && model.events().stream().anyMatch(other -> other.repeals(event))
        && keys.changedInEvent(index, "to")) {
      keys.idleInEvent(
          index, "to", "later news overrules it, and no household learns to act on news");
    }
  }

  private boolean scalesZero(Event event) {
    List<TypeSpec> struck =
        event.type() == Event.EVERYONE ? model.types() : List.of(model.types().get(event.type()));
    return switch (event.target()) {
      case Scaled.LABOUR_PRODUCTIVITY ->
          struck.stream().allMatch(type -> type.labourProductivity() == 0);
      case Scaled.CAPITAL_PRODUCTIVITY ->
          struck.stream().allMatch(type -> type.capitalProductivity() == 0);
      default -> false;
    };
  }
}
