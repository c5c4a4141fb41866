package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.equations.AgentKind;
import dev.oikos.language.equations.Dependencies;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.model.Kind;
import dev.oikos.model.Shock;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.model.links.Links;
import dev.oikos.util.numeric.FiniteChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What all the blocks of one type have in common: their variables, and who makes their choices. */
final class TypeLayout {
  final int position;
  final AgentType type;
  final AgentKind kind;
  final List<Variable> states;
  final List<Variable> reported;
  final List<Variable> sendings;

  /** The shocks that are chains. Each agent keeps its position in each as a state. */
  final List<Variable> chains;

  /** Those of the chains that no event changes, which the runtime draws for all agents at once. */
  final List<Variable> constantChains;

  /** The choices for which it has no rule. */
  final List<Variable> asked;

  /** The slots whose columns no price or choice can change, and that are slow to work out. */
  final BitSet kept = new BitSet();

  /** For each choice's slot, that of its rule; −1 for any other. */
  final int[] rules;

  /** The slots of the states that neighbours see. */
  final int[] seen;

  final Map<String, Variable> byName = new HashMap<>();
  private final Program program;

  TypeLayout(Program program, int position) {
    this.program = program;
    this.position = position;
    Equations equations = program.equations;
    type = program.model.types().get(position);
    kind = equations.kind(type.kind());
    states = equations.of(kind.name(), Meaning.State.class);
    reported = equations.of(kind.name(), Variable.Role.REPORTED);
    reported.forEach(each -> byName.put(each.name(), each));
    sendings = equations.of(kind.name(), Meaning.Sending.class);
    chains = reported.stream().filter(each -> each.is(Meaning.Chain.class)).toList();
    constantChains = chains.stream().filter(each -> !program.parameters.eventsReach(each)).toList();
    asked =
        equations.of(kind.name(), Meaning.Choice.class).stream()
            .filter(each -> type.rule(each.name()).isEmpty())
            .toList();
    rules = new int[equations.variables().size()];
    Arrays.fill(rules, -1);
    type.rules()
        .forEach(
            rule -> rules[requireNonNull(byName.get(rule.choice())).slot()] = equations.slot(rule));
    seen = program.seen();
    Dependencies needs = equations.needs();
    Stream.concat(
            equations.of(kind.name(), Meaning.Draw.class).stream(),
            equations.of(kind.name(), Meaning.Nearby.class).stream())
        .filter(each -> each.role() != Variable.Role.START)
        .mapToInt(Variable::slot)
        .filter(
            slot ->
                !needs.involves(slot, Meaning.Price.class)
                    && !needs.involves(slot, Meaning.Choice.class))
        .forEach(kept::set);
  }

  /**
   * The name of the state that holds an agent's position in a chain. No user's name has a space.
   */
  static String position(Variable chain) {
    return chain.name() + " position";
  }

  /**
   * The type as the runtime knows it.
   *
   * @param shared the shocks of earlier types, since those with the same chain are balanced
   *     together
   */
  Kind kind(Map<List<Object>, Shock> shared) {
    double[] values = program.parameters(position);
    List<Shock> shocks = new ArrayList<>();
    for (Variable variable : constantChains) {
      Meaning.Chain meaning = (Meaning.Chain) variable.meaning();
      FiniteChain chain = program.parameters.chain(meaning, values);
      double[] positions = IntStream.range(0, chain.values().length).asDoubleStream().toArray();
      TransitionMatrix moves =
          new TransitionMatrix(positions, chain.rows().toArray(double[][]::new));
      shocks.add(
          shared.computeIfAbsent(
              List.of(variable.slot(), chain),
              unused ->
                  new Shock(
                      position(variable),
                      positions,
                      meaning.salt(),
                      market -> chain.stationary(),
                      market -> moves)));
    }
    List<Kind.Variable> carried =
        Stream.concat(
                states.stream().map(Variable::name), chains.stream().map(TypeLayout::position))
            .map(name -> new Kind.Variable(name, 1))
            .toList();
    List<Kind.Choice> choices =
        program.equations.of(kind.name(), Meaning.Choice.class).stream()
            .map(each -> new Kind.Choice(each.name(), 0, 1))
            .toList();
    return new Kind(kind.name(), carried, shocks, choices, Set.of(), described());
  }

  List<Kind.Variable> described() {
    return reported.stream().map(each -> new Kind.Variable(each.name(), 1)).toList();
  }

  /** What each agent needs beside its states: the kept columns, and its letters. */
  int workingBytes() {
    Links links = program.model.links();
    int agents = program.range(kind.name()).count();
    double neighbours = links == null ? 0 : (double) links.count(agents) / agents;
    double letters =
        sendings.stream()
            .mapToDouble(
                each ->
                    ((Meaning.Sending) each.meaning()).route() == Meaning.Route.EACH_NEIGHBOUR
                        ? neighbours
                        : 1)
            .sum();
    return Double.BYTES * kept.cardinality() + (int) ((Double.BYTES + Integer.BYTES) * letters);
  }
}
