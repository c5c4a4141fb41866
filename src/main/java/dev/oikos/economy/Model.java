package dev.oikos.economy;

import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.plugin.PluginSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The whole model: the economy, the households that live in it, and its events. Every node has a
 * copy.
 *
 * @param risks for each risk group, all the shocks that its households draw, beginning with those
 *     that everyone draws
 * @param lives for each risk group, the life of its households; empty if households do not age
 * @param neighbours null if households meet only through prices
 */
public record Model(
    long seed,
    Economy economy,
    List<TypeSpec> types,
    List<PluginSpec> behaviours,
    List<List<IndividualProcess>> risks,
    List<Life> lives,
    List<Event> events,
    @Nullable NeighbourSpec neighbours) {
  public int households() {
    return types.stream().mapToInt(TypeSpec::members).sum();
  }

  public PluginSpec behaviour(int type) {
    return behaviours.get(types.get(type).behaviour());
  }

  /** The shocks that a type's households draw. */
  public List<IndividualProcess> processes(int type) {
    return risks.get(types.get(type).riskGroup());
  }

  public boolean hasLife() {
    return !lives.isEmpty();
  }

  /** Whether households' capital can differ from the firm's, by the estates or the public debt. */
  public boolean hasAgesOrDebt() {
    return hasLife() || economy.government().borrows();
  }

  /** The life of a type's households, which is {@link Life#ENDLESS} if they do not age. */
  public Life life(int type) {
    return lives.isEmpty() ? Life.ENDLESS : lives.get(types.get(type).riskGroup());
  }

  /** How many ages a type's households pass through; 1 if they do not age. */
  public int ages(int type) {
    return life(type).ages();
  }

  /**
   * A factor below 1 that says how long a type remembers and how far it looks ahead, which is about
   * 1 / (1 − this) periods. It is β, except that with a life that span is a third of its length.
   */
  public double horizonFactor(int type) {
    return hasLife() ? ages(type) / (ages(type) + 3.0) : types.get(type).preferences().discount();
  }

  /** The largest {@link #horizonFactor} of any type. */
  public double mostHorizonFactor() {
    return IntStream.range(0, types.size()).mapToDouble(this::horizonFactor).max().orElseThrow();
  }

  /**
   * The budget within whose limits a learner with a bounded range of actions searches. Where the
   * economy has no floor on ĉ, this has one well below any optimal ĉ, which is about 1 − β for the
   * richest. Resources that include a line of credit can make ĉ smaller still.
   */
  public Budget searchedBudget() {
    Budget budget = economy.budget();
    double usual = budget.limitIsSet() ? Budget.USUAL.least() / 10 : Budget.USUAL.least();
    return budget.hasFloor()
        ? budget
        : budget.withFloor(Math.min(usual, (1 - mostHorizonFactor()) / 4));
  }

  /** Whether a type's ages or own shocks can ever make its households differ from each other. */
  public boolean atRisk(int type) {
    OwnStates states = new OwnStates(processes(type));
    return hasLife()
        || DoubleStream.of(Technology.TwoState.GOOD, Technology.TwoState.BAD)
            .anyMatch(
                state ->
                    DoubleStream.of(states.start(state)).filter(chance -> chance > 0).count() > 1);
  }

  /** Whether any household has a shock of its own, which death is too. */
  public boolean hasOwnShocks() {
    return hasLife() || risks.stream().anyMatch(group -> !group.isEmpty());
  }

  /** Whether any household has a shock of its own beyond its job. */
  public boolean hasChains() {
    return risks.stream().anyMatch(group -> group.size() > economy.processes().size());
  }

  /** The positions of the types that act on the shared policy. */
  public int[] learners() {
    return IntStream.range(0, types.size()).filter(type -> behaviour(type).learns()).toArray();
  }

  /** Whether any household's behaviour looks at its neighbours. */
  public boolean seesNeighbours() {
    return neighbours != null && !neighbours.seen().isEmpty();
  }

  /**
   * A function from a household's number to those of its neighbours, in a model that has links. It
   * can take a while to make.
   */
  public IntFunction<int[]> links() {
    return Objects.requireNonNull(neighbours).links().among(TypeSpec.ranges(types), seed);
  }

  public Model withSeed(long other) {
    return new Model(other, economy, types, behaviours, risks, lives, events, neighbours);
  }

  /** This model, in which some types have another behaviour, which looks at no neighbours. */
  public Model withBehaviour(IntPredicate which, PluginSpec behaviour) {
    List<TypeSpec> changed = new ArrayList<>(types);
    for (int type : IntStream.range(0, types.size()).filter(which).toArray()) {
      changed.set(type, types.get(type).withBehaviour(behaviours.size()));
    }
    List<PluginSpec> more = Stream.concat(behaviours.stream(), Stream.of(behaviour)).toList();
    return new Model(seed, economy, List.copyOf(changed), more, risks, lives, events, neighbours);
  }

  public Model withoutEvents() {
    return new Model(seed, economy, types, behaviours, risks, lives, List.of(), neighbours);
  }

  /** These households, all in work, with no shocks and no events. */
  public Model withoutShocks() {
    List<TypeSpec> working =
        types.stream()
            .map(type -> type.withInitialLabour(economy.labour().hoursOr(type.initialLabour())))
            .toList();
    List<List<IndividualProcess>> none = Collections.nCopies(risks.size(), List.of());
    return new Model(
        seed, economy.withoutShocks(), working, behaviours, none, lives, List.of(), neighbours);
  }

  /** A time, in order, for each change to a productivity, technology or a rate. */
  public List<EventTime> regimeChanges() {
    return events.stream()
        .filter(event -> !event.once())
        .flatMapToLong(Event::changes)
        .distinct()
        .sorted()
        .mapToObj(EventTime::at)
        .toList();
  }

  /** Whether households ever wait for an event that scales their capital. */
  public boolean awaitsCapitalEvent() {
    return events.stream().anyMatch(event -> event.once() && event.awaitedAtAll());
  }

  public Model withBorrowingLimit(double limit) {
    Economy changed = economy.withBorrowingLimit(limit);
    return new Model(seed, changed, types, behaviours, risks, lives, events, neighbours);
  }

  public Model withMembers(int[] members) {
    List<TypeSpec> resized =
        IntStream.range(0, members.length)
            .mapToObj(t -> types.get(t).withMembers(members[t]))
            .toList();
    NeighbourSpec linked = neighbours == null ? null : neighbours.resized(types, resized);
    return new Model(seed, economy, resized, behaviours, risks, lives, events, linked);
  }

  /**
   * For a lone household, whether a public debt would leave its consumption as it is (Ricardo).
   * That is so if it earns the interest that it is taxed for, and the tax moves no choice.
   */
  public boolean debtIsNeutral() {
    Treasury government = economy.government();
    return !government.borrows()
        || (types.get(0).capitalProductivity() == 1
            && (government.balance() == Treasury.Balance.TRANSFER || !economy.labourIsChosen()));
  }
}
