package dev.oikos.language.equations;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.syntax.Mistakes;
import dev.oikos.language.syntax.ModelText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A model whose names, order and timing have been checked, with the rules that its types follow.
 */
public final class Equations {
  private final List<Variable> variables;
  private final List<AgentKind> kinds;
  private final Map<Rule, Integer> rules;
  private final Dependencies needs;

  /** For each kind, what is known of it and the market before it chooses, by name. */
  private final Map<String, Map<String, Variable>> visible = new HashMap<>();

  /** Checks a model, or throws a {@link BadInputException} with all its mistakes. */
  public Equations(ModelText text, Deciders deciders) {
    Mistakes mistakes = new Mistakes();
    Definitions definitions = new Definitions(text, deciders, mistakes);
    variables = definitions.names.variables;
    kinds = definitions.kinds;
    rules = definitions.rules;
    Dependencies written = new Dependencies(variables, mistakes);
    for (AgentKind kind : kinds) {
      visible.put(kind.name(), beforeChoices(kind.name(), written));
    }
    for (Variable variable : List.copyOf(variables)) {
      if (variable.meaning() instanceof Meaning.Choice choice
          && deciders.withoutRule().contains(variable.kind() + "." + variable.name())) {
        List<Integer> inputs = new ArrayList<>(choice.inputs());
        visible(variable.kind()).values().forEach(each -> inputs.add(each.slot()));
        definitions.names.define(
            variable.slot(), new Meaning.Choice(choice.domain(), choice.noise(), inputs));
      }
    }
    needs =
        deciders.withoutRule().isEmpty() ? written : new Dependencies(variables, new Mistakes());
    new TimingChecks(variables, needs, mistakes).addAll();
    mistakes.refuseAny();
  }

  /**
   * What a plug-in can read. Of the market's measures that move with its prices, it has only those
   * that the kind's own equations use, since each more would cost a round trip in every trial.
   */
  private Map<String, Variable> beforeChoices(String kind, Dependencies written) {
    BitSet used = new BitSet();
    BitSet bounding = new BitSet();
    BitSet choices = new BitSet();
    BitSet late = new BitSet();
    for (Variable variable : variables) {
      int slot = variable.slot();
      boolean own = variable.kind().equals(kind);
      if (own) {
        used.or(written.cone(slot));
      }
      if (variable.is(Meaning.Choice.class)) {
        choices.set(slot);
        late.set(slot, own);
        bounding.or(own ? written.cone(slot) : new BitSet());
      }
    }
    BitSet costly = new BitSet();
    of(Variable.MARKET, Meaning.Aggregate.class).stream()
        .filter(
            each -> !used.get(each.slot()) && written.involves(each.slot(), Meaning.Price.class))
        .forEach(each -> costly.set(each.slot()));
    Map<String, Variable> found = new TreeMap<>();
    for (Variable variable : variables) {
      BitSet cone = written.cone(variable.slot());
      boolean named =
          variable.kind().equals(kind)
              ? variable.role() == Variable.Role.REPORTED
                  || variable.is(Meaning.Parameter.class)
                  || variable.is(Meaning.Nearby.class)
              : variable.isOfMarket()
                  && variable.role() == Variable.Role.REPORTED
                  && !variable.name().contains(".");
      boolean early =
          !choices.get(variable.slot())
              && !cone.intersects(bounding.get(variable.slot()) ? late : choices)
              && !cone.intersects(costly);
      if (named && early) {
        found.put(variable.name(), variable);
      }
    }
    return found;
  }

  /** All variables, by their slots. */
  public List<Variable> variables() {
    return variables;
  }

  public Variable variable(int slot) {
    return variables.get(slot);
  }

  public Dependencies needs() {
    return needs;
  }

  public List<AgentKind> kinds() {
    return kinds;
  }

  public AgentKind kind(String name) {
    return kinds.stream().filter(each -> each.name().equals(name)).findAny().orElseThrow();
  }

  /** The slot of a rule's formula. */
  public int slot(Rule rule) {
    return requireNonNull(rules.get(rule));
  }

  /** What a kind's plug-in can read, by name. */
  public Map<String, Variable> visible(String kind) {
    return requireNonNull(visible.get(kind));
  }

  /**
   * The variables of a kind, or of the market, that have some meaning, in the order of their names.
   */
  public List<Variable> of(String kind, Class<? extends Meaning> sort) {
    return byName(kind, each -> each.is(sort));
  }

  /** The variables of a kind, or of the market, that have a role, in the order of their names. */
  public List<Variable> of(String kind, Variable.Role role) {
    return byName(kind, each -> each.role() == role);
  }

  private List<Variable> byName(String kind, Predicate<Variable> which) {
    return variables.stream()
        .filter(each -> each.kind().equals(kind) && which.test(each))
        .sorted(Comparator.comparing(Variable::name))
        .toList();
  }

  /** The variables that look at neighbours or send to them. */
  public List<Variable> usingLinks() {
    return variables.stream()
        .filter(
            each ->
                each.is(Meaning.Nearby.class)
                    || (each.meaning() instanceof Meaning.Sending sending
                        && sending.route() != Meaning.Route.RANDOM_AGENT))
        .toList();
  }

  /** Whether a variable can jump when a price moves a little. */
  public boolean jumpsWithPrices(int slot) {
    return needs
        .behind(slot)
        .anyMatch(
            each -> needs.involves(each.slot(), Meaning.Price.class) && jumps(each.meaning()));
  }

  private boolean jumps(Meaning meaning) {
    if (meaning instanceof Meaning.Formula || meaning instanceof Meaning.Nearby) {
      Term term =
          meaning instanceof Meaning.Formula formula
              ? formula.value()
              : ((Meaning.Nearby) meaning).body();
      for (Term part : term.parts()) {
        if (part instanceof Term.Apply apply && apply.operation().jumps()) {
          Term tested = apply.operation() == Operation.IF ? apply.operands().get(0) : apply;
          if (tested.reads().anyMatch(read -> needs.involves(read, Meaning.Price.class))) {
            return true;
          }
        }
      }
    }
    return (meaning instanceof Meaning.Choice choice && choice.domain().isDiscrete())
        || (meaning instanceof Meaning.Aggregate aggregate && aggregate.measure().isOfHistogram());
  }
}
