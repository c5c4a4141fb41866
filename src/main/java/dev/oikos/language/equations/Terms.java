package dev.oikos.language.equations;

import dev.oikos.language.syntax.Expression;
import dev.oikos.language.syntax.Mistakes;
import dev.oikos.language.syntax.Place;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns expressions into {@link Term}s. A measure, or a sum of what is received, becomes a variable
 * of its own.
 */
final class Terms {
  private static final List<String> FUNCTIONS =
      List.of(
          "if",
          "min",
          "max",
          "abs",
          "sqrt",
          "exp",
          "log",
          "floor",
          "mean",
          "sum",
          "sd",
          "gini",
          "quantile",
          "received");

  /** What to write in place of functions that other languages have. */
  private static final Map<String, String> INSTEAD =
      Map.of(
          "ln", "Write log, which is the natural one.",
          "pow", "Write a^b.",
          "ceil", "Write -floor(-x).",
          "round", "Write floor(x + 0.5).",
          "median", "Write quantile(x, 0.5).",
          "var", "Write sd(x)^2.",
          "std", "Write sd.",
          "count", "Write sum(TEST), since true is 1.",
          "ifelse", "Write if.");

  private final Names names;
  private final Mistakes mistakes;
  private final Lookup lookup;

  /** The slot of each such variable, so that one which is written twice is worked out once. */
  private final Map<Part, Integer> parts = new HashMap<>();

  private record Part(String kind, Meaning meaning) {}

  Terms(Names names) {
    this.names = names;
    mistakes = names.mistakes;
    lookup = new Lookup(names);
  }

  Term of(Expression expression, Scope scope) {
    if (expression instanceof Expression.Literal literal) {
      return new Term.Constant(literal.value());
    } else if (expression instanceof Expression.Name name) {
      return mistakes.areMany() ? Term.UNKNOWN : lookup.of(name, scope);
    } else if (expression instanceof Expression.Operator operator) {
      List<Term> operands = all(operator.operands(), scope);
      return new Term.Apply(
          Operation.written(operator.sign())
              .filter(each -> each.operands() == operands.size())
              .findAny()
              .orElseThrow(),
          operands);
    } else if (expression instanceof Expression.Call call) {
      return call(call, scope);
    }
    return mistake(
        expression,
        "Square brackets make a list, which only chain takes. To group, use round ones.");
  }

  List<Term> all(List<Expression> expressions, Scope scope) {
    List<Term> terms = new ArrayList<>();
    for (Expression each : expressions) {
      terms.add(of(each, scope));
    }
    return terms;
  }

  /** Gives an expression a variable of its own, which messages call as its scope does. */
  int variable(Expression expression, Scope scope, Place place, Variable.Role role) {
    Meaning formula = new Meaning.Formula(of(expression, scope));
    return names.add(scope.kind(), scope.about(), place, role, formula);
  }

  /** The slot of a variable that is part of a formula. */
  int part(String kind, String name, Place place, Variable.Role role, Meaning meaning) {
    return parts.computeIfAbsent(
        new Part(kind, meaning), unused -> names.add(kind, name, place, role, meaning));
  }

  private Term mistake(Expression at, String message) {
    mistakes.add(at.place(), message);
    return Term.UNKNOWN;
  }

  private Term call(Expression.Call call, Scope scope) {
    String function = call.function();
    int count = call.arguments().size();
    Optional<Measure> measure =
        Measure.named(function).filter(each -> !each.isExtreme() || count < 2);
    if ((measure.isPresent() || function.equals("received")) && !scope.isWithinPeriod()) {
      return mistake(call, scope.refusal(function + "(...)"));
    }
    if (measure.isPresent()) {
      return measure(call, measure.get(), scope);
    }
    if (function.equals("received")) {
      return received(call, scope);
    }
    Operation operation = Operation.written(function).findAny().orElse(null);
    if (operation == null) {
      return mistake(call, notAFunction(call, scope));
    }
    List<Term> operands = all(call.arguments(), scope);
    if (operation == Operation.MIN || operation == Operation.MAX) {
      return paired(operation, operands);
    }
    String form = operation == Operation.IF ? "TEST, A, B" : "x";
    return count == operation.operands()
        ? new Term.Apply(operation, operands)
        : mistake(
            call,
            "This has %s. Write %s(%s)."
                .formatted(TextFormat.count(count, "argument"), function, form));
  }

  /** Applies an operation to many operands by halves, which keeps the term shallow. */
  private static Term paired(Operation operation, List<Term> operands) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.get(0)
        : Term.of(
            operation,
            paired(operation, operands.subList(0, half)),
            paired(operation, operands.subList(half, operands.size())));
  }

  private String notAFunction(Expression.Call call, Scope scope) {
    String function = call.function();
    if (Distributions.NAMES.contains(function)) {
      return "%s is a distribution, and must stand alone after ~. Write shock x ~ %1$s(...), or state x ~ %1$s(...), and use x."
          .formatted(function);
    }
    if (names.find(scope.kind(), function) != null) {
      return "%s is a variable, not a function. To multiply, write %1$s * (...). A state's next value is %1$s', and a past value must be kept in a state."
          .formatted(function);
    }
    String hint =
        INSTEAD.containsKey(function)
            ? " " + INSTEAD.get(function)
            : TextFormat.suggestion(function, FUNCTIONS);
    return "There is no function %s.%s The functions are: %s."
        .formatted(function, hint, TextFormat.list(FUNCTIONS));
  }

  private Term measure(Expression.Call call, Measure measure, Scope scope) {
    List<Expression> arguments = call.arguments();
    boolean quantile = measure == Measure.QUANTILE;
    if (arguments.size() != (quantile ? 2 : 1)) {
      String form = quantile ? "KIND.x, SHARE" : scope.isOfMarket() ? "KIND.x" : "neighbours.x";
      return mistake(
          call,
          "This has %s. Write %s(%s)."
              .formatted(TextFormat.count(arguments.size(), "argument"), call.function(), form));
    }
    Expression body = arguments.get(0);
    if (!scope.isOfMarket()) {
      return nearby(call, measure, scope);
    }
    String kind = owner(body).orElse(null);
    if (kind == null || !names.slots.containsKey(kind)) {
      // Any name within it that is at fault tells more than this could.
      boolean understood = !of(body, scope).parts().contains(Term.UNKNOWN);
      String first = names.slots.keySet().stream().skip(1).findFirst().orElseThrow();
      return understood
          ? mistake(
              call,
              "This is over no kind of agent. Name one before a variable, as in %s(%s.x)."
                  .formatted(call.function(), first))
          : Term.UNKNOWN;
    }
    Term term = of(body, new Scope(Variable.MARKET, Scope.Reach.PERIOD, kind, scope.about()));
    int measured =
        term instanceof Term.Read read && !names.variables.get(read.slot()).isCommon()
            ? read.slot()
            : part(
                kind,
                "the term of " + call.text(),
                call.place(),
                Variable.Role.CHECKED,
                new Meaning.Formula(term));
    Term level =
        quantile
            ? of(
                arguments.get(1),
                Scope.of(Variable.MARKET, Scope.Reach.PARAMETERS, "a quantile's share"))
            : new Term.Constant(0);
    Meaning aggregate = new Meaning.Aggregate(measure, kind, measured, level);
    return readPart(Variable.MARKET, call, aggregate);
  }

  /** Gives a call a variable of its own, and reads that. */
  private Term readPart(String kind, Expression.Call call, Meaning meaning) {
    return new Term.Read(part(kind, call.text(), call.place(), Variable.Role.PART, meaning));
  }

  /** What stands before the first dot in an expression, outside any measure within it. */
  private static Optional<String> owner(Expression expression) {
    List<Expression> within = List.of();
    if (expression instanceof Expression.Name name && !name.owner().isEmpty()) {
      return Optional.of(name.owner());
    } else if (expression instanceof Expression.Operator operator) {
      within = operator.operands();
    } else if (expression instanceof Expression.Call call
        && Measure.named(call.function())
            .filter(each -> !each.isExtreme() || call.arguments().size() < 2)
            .isEmpty()) {
      within = call.arguments();
    }
    for (Expression each : within) {
      Optional<String> found = owner(each);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Term nearby(Expression.Call call, Measure measure, Scope scope) {
    Expression argument = call.arguments().get(0);
    boolean ofKind = owner(argument).filter(scope.kind()::equals).isPresent();
    Term body =
        ofKind
            ? new Term.Constant(0)
            : of(argument, Scope.of(scope.kind(), Scope.Reach.NEIGHBOUR, scope.about()));
    if (body.sees().findAny().isEmpty()) {
      return body.parts().contains(Term.UNKNOWN)
          ? Term.UNKNOWN
          : mistake(
              call,
              "Under agents, %s is over neighbours, as in %1$s(neighbours.x). For all agents, give %1$s(%s.x) a name under market, and use that."
                  .formatted(call.function(), scope.kind()));
    }
    if (measure.compareTo(Measure.MAX) > 0) {
      return mistake(
          call, "Over neighbours there are only mean, sum, min and max. Work this out from those.");
    }
    return readPart(scope.kind(), call, new Meaning.Nearby(measure, body));
  }

  private Term received(Expression.Call call, Scope scope) {
    if (scope.reach() != Scope.Reach.NEXT || scope.isOfMarket()) {
      return mistake(
          call,
          "What is sent arrives at the period's end, so only an agent's next state can use it. Keep it in a state, as in got' = received(x).");
    }
    if (call.arguments().size() != 1
        || !(call.arguments().get(0) instanceof Expression.Name name)) {
      return mistake(call, "This takes the name of a variable that is sent. Write received(x).");
    }
    List<Variable> incoming =
        names.variables.stream()
            .filter(
                each ->
                    each.meaning() instanceof Meaning.Sending sending
                        && sending.to().equals(scope.kind()))
            .toList();
    List<Integer> sendings =
        incoming.stream()
            .filter(
                each ->
                    each.name().equals(name.name())
                        && (name.owner().isEmpty() || name.owner().equals(each.kind())))
            .map(Variable::slot)
            .toList();
    if (sendings.isEmpty()) {
      String hint =
          TextFormat.suggestion(name.name(), incoming.stream().map(Variable::name).toList());
      return mistake(
          name,
          "Nobody sends %s to a %s.%s To send it, add: send %1$s to random %2$s"
              .formatted(name.name(), scope.kind(), hint));
    }
    return readPart(scope.kind(), call, new Meaning.Received(sendings));
  }
}
