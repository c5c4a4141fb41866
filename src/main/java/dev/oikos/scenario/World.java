package dev.oikos.scenario;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Event;
import dev.oikos.network.Engine;
import dev.oikos.rules.Recipe;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** All that a node needs to know of a scenario. */
public record World(
    long seed,
    Economy economy,
    List<TypeSpec> types,
    List<Recipe> recipes,
    List<Event> events,
    Engine engine) {

  public int households() {
    return types.stream().mapToInt(TypeSpec::members).sum();
  }

  public Recipe recipe(int type) {
    return recipes.get(types.get(type).recipe());
  }

  /** The positions of the types that act on the shared policy. */
  public int[] learners() {
    return IntStream.range(0, types.size()).filter(type -> recipe(type).learns()).toArray();
  }

  /** The same households, without events, in another economy. */
  public World calm(Economy other) {
    return new World(seed, other, types, recipes, List.of(), engine);
  }

  public World on(Engine other) {
    return new World(seed, economy, types, recipes, events, other);
  }

  /** The periods, in order, in which an event changes a productivity or technology. */
  public long[] regimeChanges() {
    return events.stream()
        .filter(event -> event.target() != Event.Target.CAPITAL)
        .flatMapToLong(event -> LongStream.of(event.period(), event.until()))
        .filter(period -> period != Long.MAX_VALUE)
        .distinct()
        .sorted()
        .toArray();
  }

  public World withMembers(int[] members) {
    List<TypeSpec> resized =
        IntStream.range(0, members.length)
            .mapToObj(t -> types.get(t).withMembers(members[t]))
            .toList();
    return new World(seed, economy, resized, recipes, events, engine);
  }
}
