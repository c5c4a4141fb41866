package dev.oikos.job.environment;

import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.households.HouseholdRows;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.learning.InputDefaults;
import dev.oikos.economy.observers.LumpSumCheck;
import dev.oikos.economy.period.BrokenBudget;
import dev.oikos.economy.period.HouseholdSteps.Survivors;
import dev.oikos.economy.period.Workspace;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.python.FromPython;
import dev.oikos.input.python.HouseholdColumn;
import dev.oikos.input.python.Interpreter;
import dev.oikos.input.python.Pipe;
import dev.oikos.input.python.ToPython;
import dev.oikos.model.Kind.Choice;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's economy, in which the caller acts for the households of some types while the others
 * keep their behaviours. It runs on the calling thread, and writes nothing.
 */
public final class Environment {
  private final Settings settings;
  private final BitSet acted = new BitSet();
  private final Model model;
  private final CallerBehaviour caller = new CallerBehaviour();
  private final Laboratory lab;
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
    String all = TextFormat.list(names);
    for (String type : types) {
      if (!names.contains(type)) {
        String hint = TextFormat.suggestion(type, names);
        throw new BadInputException(
            "types has %s, which the scenario does not.%s Its types are: %s."
                .formatted(TextFormat.quote(type), hint, all));
      }
      acted.set(names.indexOf(type));
    }
    if (types.isEmpty()) {
      IntStream.of(own.learners()).forEach(acted::set);
    }
    if (acted.isEmpty()) {
      throw new BadInputException(
          "No type's behaviour is learned, so name the types to act for. They are: " + all + ".");
    }
    model = own.withBehaviour(acted::get, CallerBehaviour.SPEC);
    if (model.learners().length > 0 && settings.policy() == null) {
      throw new BadInputException(
          "Type %s learns, and an environment trains nobody. Add it to types, or give the policy of an earlier run."
              .formatted(TextFormat.quote(names.get(model.learners()[0]))));
    }
    Workspace space = new Workspace(model, settings.engine(), catalogue.with(() -> caller, ""));
    lab = new Laboratory(settings, space, null, null).on(settings.policy());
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
          "observations has %s, but in an environment households have no memory and see no neighbours. Remove it."
              .formatted(name));
    }
    try {
      return new HouseholdColumn(name, 0);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("In observations: " + e.getMessage() + ".");
    }
  }

  /** Does what a Python process asks, until that hangs up. */
  public void serve(Interpreter python) {
    int households = acted.stream().map(type -> model.types().get(type).members()).sum();
    Episode episode = null;
    Optional<Pipe.Message<FromPython>> request = python.await(Pipe.Message.of(ready()));
    while (request.isPresent()) {
      double[] rewards = new double[0];
      if (request.get().body() instanceof FromPython.Reset reset) {
        EconomyPlan plan = EconomyPlan.alone(settings, model.withSeed(reset.seed()));
        episode = new Episode(new Probe(plan, lab));
      } else {
        rewards = caller.take(request.get().numbers().get(0), households);
        Objects.requireNonNull(episode).act();
      }
      request = python.await(episode.reach(rewards));
    }
  }

  private ToPython.Ready ready() {
    List<Choice> choices =
        HouseholdPolicy.choices(model.searchedBudget(), model.economy().actions());
    List<TypeSpec> types = acted.stream().mapToObj(model.types()::get).toList();
    return new ToPython.Ready(
        types.stream().map(TypeSpec::name).toList(),
        types.stream().map(TypeSpec::members).toList(),
        observations,
        choices.stream().map(Choice::name).toList(),
        choices.stream().mapToDouble(Choice::least).toArray(),
        choices.stream().mapToDouble(Choice::most).toArray(),
        model.seed(),
        model.hasLife());
  }

  /** The economy from one reset on. It rests where households must decide. */
  private final class Episode {
    private final Probe economy;

    private long period;

    /** Null once the budget has broken, after which the episode cannot go on. */
    private MarketClearing.@Nullable OpenPeriod open;

    private List<Survivors> survivors = List.of();

    Episode(Probe economy) {
      this.economy = economy;
    }

    /** Gives the households their turn. */
    void act() {
      survivors = economy.closeWithSurvivors(Objects.requireNonNull(open), acted::get);
      period++;
    }

    /** Gives the market its turn, and tells what the caller's households then see. */
    Pipe.Message<ToPython> reach(double[] rewards) {
      MarketView market;
      String broken = "";
      try {
        open = economy.open();
        market = (MarketView) open.question().prices().get(0);
        checkLumpSums(market);
      } catch (RunFailedException failure) {
        market = BrokenBudget.behind(failure).orElseThrow(() -> failure);
        open = null;
        broken = String.valueOf(failure.getMessage());
      }

      List<double[]> numbers = new ArrayList<>();
      List<ToPython.Sent> seen = observe(economy.households(acted::get, period, market), numbers);
      Stream<BlockMembers> livingOn = survivors.stream().map(Survivors::households);
      List<ToPython.Sent> last =
          survivors.isEmpty()
              ? List.of()
              : observe(economy.aboutToDecide(livingOn, period, market), numbers);
      numbers.add(rewards);
      survivors.forEach(block -> numbers.add(block.fates()));
      return new Pipe.Message<>(
          new ToPython.Reached(period, seen, last, broken, Map.of()), numbers);
    }

    /**
     * A run finds a tax that cannot be paid during the households' turn, which is too late here.
     */
    private void checkLumpSums(MarketView market) {
      if (market.prices().lumpSum() < 0) {
        LumpSumCheck check = new LumpSumCheck();
        economy
            .households(type -> true, period, market)
            .visit((cursor, from, to, offset) -> check.see(cursor.batch()));
      }
    }

    private List<ToPython.Sent> observe(HouseholdRows households, List<double[]> numbers) {
      HouseholdColumn.Gathered seen = HouseholdColumn.gather(columns, households);
      seen.numbers().forEach(column -> numbers.add(column.clone()));
      return seen.columns();
    }
  }
}
