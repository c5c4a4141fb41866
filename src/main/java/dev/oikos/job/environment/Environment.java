package dev.oikos.job.environment;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Model;
import dev.oikos.economy.PluginSpec;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.learning.InputDefaults;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.python.FromPython;
import dev.oikos.input.python.HouseholdColumn;
import dev.oikos.input.python.Interpreter;
import dev.oikos.input.python.Pipe;
import dev.oikos.input.python.ToPython;
import dev.oikos.learning.policy.Replica;
import dev.oikos.util.io.TextFormat;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scenario's economy, in which the caller acts for the households of some types while the others
 * keep their behaviours. It runs on the calling thread, and writes nothing.
 */
public final class Environment {
  private final Settings settings;
  private final BitSet acted = new BitSet();
  private final Model model;
  private final CallerBehaviour caller = new CallerBehaviour();
  private final Workspace space;
  private final List<String> observations;
  private final List<HouseholdColumn> columns;

  /**
   * Checks what the caller asks for.
   *
   * @param types those that it acts for; empty for the learners
   * @param observed names of what {@link Household} shows, in Python's spelling; empty for what
   *     Oikos's own learners would observe
   */
  public Environment(
      Settings settings, Catalogue catalogue, List<String> types, List<String> observed) {
    this.settings = settings;
    Model own = settings.model();
    List<String> names = own.types().stream().map(TypeSpec::name).toList();
    for (String type : types) {
      if (!names.contains(type)) {
        throw new BadInputException(
            "types has %s, which the scenario does not.%s Its types are: %s."
                .formatted(
                    TextFormat.quote(type),
                    TextFormat.suggestion(type, names),
                    TextFormat.list(names)));
      }
      acted.set(names.indexOf(type));
    }
    if (types.isEmpty()) {
      IntStream.of(own.learners()).forEach(acted::set);
    }
    if (acted.isEmpty()) {
      throw new BadInputException(
          "No type's behaviour is learned, so name the types to act for. They are: "
              + TextFormat.list(names)
              + ".");
    }
    model = own.withBehaviour(acted::get, CallerBehaviour.SPEC);
    if (model.learners().length > 0 && settings.policy() == null) {
      throw new BadInputException(
          "Type "
              + TextFormat.quote(names.get(model.learners()[0]))
              + " learns, and an environment trains nobody. Add it to types, or give the policy of an earlier run.");
    }
    space = new Workspace(model, settings.engine(), catalogue.with(() -> caller, ""));
    observations = observed.isEmpty() ? usualObservations() : observed;
    columns = observations.stream().map(Environment::column).toList();
  }

  private List<String> usualObservations() {
    Model learning =
        model.withBehaviour(
            acted::get, new PluginSpec(PluginSpec.LEARNED, List.of(), 0, List.of()));
    return new InputDefaults(learning, settings.surveys(), settings.steady())
        .usual().stream()
            .flatMap(variable -> Stream.of(variable.name(), "rates." + variable.name()))
            .filter(HouseholdColumn::exists)
            .toList();
  }

  private static HouseholdColumn column(String name) {
    if (name.equals("memory") || name.startsWith("neighbours.")) {
      throw new BadInputException(
          "observations has "
              + name
              + ", but in an environment households have no memory and see no neighbours. Remove it.");
    }
    try {
      return new HouseholdColumn(name, 0);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("In observations: " + e.getMessage() + ".");
    }
  }

  /** Does what a Python process asks, until that hangs up. */
  public void serve(Interpreter python) {
    Replica policy = settings.policy() == null ? null : Replica.of(settings.policy());
    int households = acted.stream().map(type -> model.types().get(type).members()).sum();
    Episode episode = null;
    Optional<Pipe.Message<FromPython>> request = python.await(Pipe.Message.of(ready()));
    while (request.isPresent()) {
      double[] rewards = new double[0];
      if (request.get().body() instanceof FromPython.Reset reset) {
        EconomyPlan plan = EconomyPlan.alone(settings, model.withSeed(reset.seed()));
        episode = new Episode(new Probe(plan, policy, space), acted::get, columns);
      } else {
        rewards = caller.take(request.get().numbers().get(0), households);
        Objects.requireNonNull(episode).act();
      }
      request = python.await(episode.reach(rewards));
    }
  }

  private ToPython.Ready ready() {
    Budget budget = model.searchedBudget();
    List<Budget.Limits> limits =
        List.of(budget.fractionLimits(), budget.labourLimits())
            .subList(0, model.economy().actions());
    List<TypeSpec> types = acted.stream().mapToObj(model.types()::get).toList();
    return new ToPython.Ready(
        types.stream().map(TypeSpec::name).toList(),
        types.stream().map(TypeSpec::members).toList(),
        observations,
        limits.stream().mapToDouble(Budget.Limits::least).toArray(),
        limits.stream().mapToDouble(Budget.Limits::most).toArray(),
        model.seed(),
        model.hasLife());
  }
}
