package dev.oikos.language.equations;

import dev.oikos.language.syntax.Expression;
import dev.oikos.language.syntax.Statement;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the variable that a name means, or says which one might have been meant. */
record Lookup(Names names) {
  Term of(Expression.Name name, Scope scope) {
    String full = name.name() + (name.next() ? "'" : "");
    if (Names.NEIGHBOURS.contains(name.owner())) {
      return seen(name, scope);
    }
    Integer slot;
    if (name.owner().isEmpty()) {
      slot = names.find(scope.kind(), full);
    } else if (name.owner().equals(scope.measured())) {
      slot = names.own(name.owner()).get(full);
    } else {
      return mistake(name, misplaced(name, scope));
    }
    if (slot == null) {
      return mistake(name, unknown(name, name.owner().isEmpty() ? scope.kind() : name.owner()));
    }
    if (scope.isWithinPeriod() || names.variables.get(slot).is(Meaning.Parameter.class)) {
      return new Term.Read(slot);
    }
    if (scope.reach() == Scope.Reach.START && (names.starts.containsKey(slot) || isChain(slot))) {
      return new Term.Read(names.starts.getOrDefault(slot, slot));
    }
    return mistake(name, scope.refusal(full));
  }

  private boolean isChain(int slot) {
    return names.statements.get(slot) instanceof Statement.Shock shock
        && shock.distribution() instanceof Expression.Call call
        && Distributions.chainForm(call).isPresent();
  }

  private Term mistake(Expression.Name name, String message) {
    names.mistakes.add(name.place(), message);
    return Term.UNKNOWN;
  }

  private Term seen(Expression.Name name, Scope scope) {
    if (scope.reach() != Scope.Reach.NEIGHBOUR) {
      return mistake(
          name,
          scope.isOfMarket()
              ? "Only agents have neighbours. Give this a name under agents, and take the mean of that here."
              : "An agent has several neighbours. Write mean(neighbours.%s), or sum, min or max."
                  .formatted(name.name()));
    }
    Integer slot = names.own(scope.kind()).get(name.name());
    if (slot == null) {
      return mistake(name, unknown(name, scope.kind()));
    }
    if (name.next() || !names.starts.containsKey(slot)) {
      return mistake(
          name,
          "Only a neighbour's states can be seen, as the period starts. Keep this in a state, as in shown' = %s, and look at that."
              .formatted(name.name()));
    }
    return new Term.Seen(slot);
  }

  /** Why a name cannot have what stands before its dot. */
  private String misplaced(Expression.Name name, Scope scope) {
    String owner = name.owner();
    if (owner.equals("market") || owner.equals("parameters") || (owner.equals(scope.kind()))) {
      return "This goes by its name alone. Write %s.".formatted(name.name());
    }
    if (!names.slots.containsKey(owner)) {
      List<String> kinds = names.slots.keySet().stream().skip(1).toList();
      List<String> owners = Stream.concat(kinds.stream(), Stream.of("neighbours")).toList();
      return "There is no kind %s.%s The kinds are: %s."
          .formatted(owner, TextFormat.suggestion(owner, owners), TextFormat.list(kinds));
    }
    if (!scope.measured().isEmpty()) {
      return "This is a measure over %s, and cannot use %s too. Take a measure over each."
          .formatted(scope.measured(), owner);
    }
    return (scope.isOfMarket()
            ? "Each %s has its own value. Write mean(%1$s.%s), or sum, min, max, sd, gini or quantile."
            : "Agents meet other kinds through the market. Under market, give mean(%s.%s) a name, and use that.")
        .formatted(owner, name.name());
  }

  private String unknown(Expression.Name name, String kind) {
    String word = name.name();
    if (name.next() && names.find(kind, word) != null) {
      return "%s has no next value, which only a state has. Remove the prime, or write %1$s' = ... for a state."
          .formatted(word);
    }
    if (!name.owner().isEmpty() && names.own(Variable.MARKET).containsKey(word)) {
      return "%s is the market's, and goes by its name alone. Write %1$s.".formatted(word);
    }
    for (String other : names.slots.keySet()) {
      if (!other.equals(kind) && names.own(other).containsKey(word)) {
        return "%s is a variable of each %s. The market can take a measure of it, as in mean(%2$s.%1$s), and agents can use that by a name."
            .formatted(word, other);
      }
    }
    Set<String> known = new TreeSet<>(names.own(kind).keySet());
    if (name.owner().isEmpty()) {
      known.addAll(names.own(Variable.MARKET).keySet());
    }
    known.removeIf(each -> each.endsWith("'"));
    return "Nothing is called %s.%s Otherwise, define it."
        .formatted(
            word,
            known.isEmpty()
                ? ""
                : " The nearest name is "
                    + TextFormat.nearest(word, known)
                    + ": did you mean that?");
  }
}
