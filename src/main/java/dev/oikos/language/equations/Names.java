package dev.oikos.language.equations;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.syntax.Mistakes;
import dev.oikos.language.syntax.ModelText;
import dev.oikos.language.syntax.Place;
import dev.oikos.language.syntax.Statement;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The table of a model's variables while it is being read, and the names by which the market and
 * each kind know them.
 */
final class Names {
  static final String PERIOD = "period";
  static final Set<String> NEIGHBOURS = Set.of("neighbours", "neighbors", "neighbour", "neighbor");

  private static final int MOST_NAMES = 1000;
  private static final int MOST_SLOTS = 20_000;

  /** A kind cannot have these names, which expressions or a run's files give another meaning. */
  private static final Set<String> NOT_FOR_KINDS =
      Set.of(
          "market",
          "parameters",
          PERIOD,
          "type",
          "gap",
          "aggregates",
          "types",
          "panel",
          "effects",
          "percentiles",
          "histograms",
          "ids",
          "learning",
          "accuracy");

  final List<Variable> variables = new ArrayList<>();
  final Mistakes mistakes;

  /** For the market and each kind, the slots of its own names. A next value has its prime. */
  final Map<String, Map<String, Integer>> slots = new LinkedHashMap<>();

  /** The statement that brought in each slot, if that was the first for its name. */
  final Map<Integer, Statement> statements = new LinkedHashMap<>();

  /** For each state's slot, that of its start. */
  final Map<Integer, Integer> starts = new HashMap<>();

  private int named;

  /** Gives a slot to each name. Its meaning is filled in later. */
  Names(ModelText text, Mistakes mistakes) {
    this.mistakes = mistakes;
    slots.put(Variable.MARKET, new HashMap<>());
    Place first = text.kinds().get(0).place();
    own(Variable.MARKET)
        .put(PERIOD, add(Variable.MARKET, PERIOD, first, Variable.Role.PART, new Meaning.Period()));
    List<Statement.Definition> parameters = new ArrayList<>();
    for (Statement statement : text.parameters()) {
      if (!(statement instanceof Statement.Definition parameter)) {
        mistakes.add(
            statement.place(),
            "Only NAME = VALUE can stand under parameters. Move this under agents or market.");
      } else if (isFree(Variable.MARKET, parameter)) {
        parameters.add(parameter);
        addParameter(Variable.MARKET, parameter);
      }
    }
    declare(Variable.MARKET, text.market());
    for (ModelText.Agents kind : text.kinds()) {
      if (NOT_FOR_KINDS.contains(kind.name().toLowerCase(Locale.ROOT))
          || NEIGHBOURS.contains(kind.name())) {
        mistakes.add(
            kind.place(),
            "A kind cannot be called %s, which has another meaning. Rename it."
                .formatted(kind.name()));
      }
      slots.put(kind.name(), new HashMap<>());
      parameters.forEach(parameter -> addParameter(kind.name(), parameter));
      declare(kind.name(), kind.statements());
    }
  }

  Map<String, Integer> own(String kind) {
    return requireNonNull(slots.get(kind));
  }

  /** The slot that a name has for the market or a kind, who also sees the market's. */
  @Nullable Integer find(String kind, String name) {
    Integer slot = own(kind).get(name);
    return slot == null ? own(Variable.MARKET).get(name) : slot;
  }

  /** Adds a variable without a name of its own, and returns its slot. */
  int add(String kind, String name, Place place, Variable.Role role, Meaning meaning) {
    if (variables.size() == MOST_SLOTS) {
      mistakes.add(
          place,
          "The model has over %s variables, counting its means and bounds. Make it smaller."
              .formatted(TextFormat.count(MOST_SLOTS)));
      mistakes.refuseAny();
    }
    variables.add(new Variable(variables.size(), kind, name, place, role, meaning));
    return variables.size() - 1;
  }

  void define(int slot, Meaning meaning) {
    variables.set(slot, variables.get(slot).with(meaning));
  }

  private int add(String kind, String name, Statement statement, Variable.Role role) {
    int slot = add(kind, name, statement.place(), role, new Meaning.Formula(Term.UNKNOWN));
    own(kind).put(name, slot);
    statements.put(slot, statement);
    return slot;
  }

  private void addParameter(String kind, Statement.Definition parameter) {
    define(
        add(kind, parameter.name(), parameter, Variable.Role.CHECKED),
        new Meaning.Parameter(Term.UNKNOWN));
  }

  private boolean isFree(String kind, Statement.Naming statement) {
    if (++named > MOST_NAMES) {
      mistakes.add(
          statement.place(),
          "A model may have %s names. Make it smaller.".formatted(TextFormat.count(MOST_NAMES)));
      mistakes.refuseAny();
    }
    String name = statement.name();
    Integer taken = find(kind, name);
    if (taken == null) {
      return true;
    }
    Variable other = variables.get(taken);
    String mend =
        statements.get(taken) instanceof Statement.State && other.kind().equals(kind)
            ? "For its next value, write %s' = ...".formatted(name)
            : "Rename one of them.";
    String whose =
        other.is(Meaning.Parameter.class)
            ? "a parameter"
            : other.isOfMarket() ? "the market's" : "defined";
    mistakes.add(
        statement.place(),
        name.equals(PERIOD)
            ? "period is the number of the period, which every model has. Remove this, or rename it."
            : "%s is %s already, on line %s. %s"
                .formatted(name, whose, other.place().line(), mend));
    return false;
  }

  private void declare(String kind, List<Statement> all) {
    for (Statement statement : all) {
      if (statement instanceof Statement.Naming naming && isFree(kind, naming)) {
        int slot = add(kind, naming.name(), naming, Variable.Role.REPORTED);
        if (naming instanceof Statement.State) {
          Meaning unknown = new Meaning.Formula(Term.UNKNOWN);
          starts.put(
              slot,
              add(
                  kind,
                  "the start of " + naming.name(),
                  naming.place(),
                  Variable.Role.START,
                  unknown));
        }
      }
    }
    for (Statement statement : all) {
      if (statement instanceof Statement.Next next) {
        declareNext(kind, next);
      }
    }
  }

  private void declareNext(String kind, Statement.Next next) {
    Integer state = own(kind).get(next.state());
    Integer earlier = own(kind).get(next.state() + "'");
    if (state == null || !starts.containsKey(state)) {
      List<String> states =
          own(kind).keySet().stream()
              .filter(name -> starts.containsKey(own(kind).get(name)))
              .sorted()
              .toList();
      mistakes.add(
          next.place(),
          "%s is no state here, so it has no next value.%s To make it one, write: state %s = START"
              .formatted(
                  next.state(),
                  state == null ? TextFormat.suggestion(next.state(), states) : "",
                  next.state()));
    } else if (earlier != null) {
      mistakes.add(
          next.place(),
          "%s has a next value already, on line %s. Keep one."
              .formatted(next.state(), variables.get(earlier).place().line()));
    } else {
      add(kind, next.state() + "'", next, Variable.Role.CHECKED);
    }
  }
}
