package dev.oikos.language.equations;

import dev.oikos.language.syntax.Mistakes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds what a model needs before it can be known, and markets that no price could clear. */
record TimingChecks(List<Variable> variables, Dependencies needs, Mistakes mistakes) {
  void addAll() {
    Set<Integer> received = new HashSet<>();
    Set<Integer> nexts = new HashSet<>();
    for (Variable variable : variables) {
      if (variable.meaning() instanceof Meaning.Received sums) {
        received.addAll(sums.sendings());
      } else if (variable.meaning() instanceof Meaning.State state && !variable.isOfMarket()) {
        nexts.add(state.next());
      }
    }
    for (Variable variable : variables) {
      Meaning meaning = variable.meaning();
      if (meaning instanceof Meaning.Draw) {
        early(variable, variable.slot(), "Shocks are drawn");
      } else if (meaning instanceof Meaning.Price price) {
        check(variable, price);
      } else if (meaning instanceof Meaning.Sending sending
          && !received.contains(variable.slot())) {
        mistakes.add(
            variable.place(),
            "No %s uses what is sent here, so it would be lost. Add received(%s) to one of their next states."
                .formatted(sending.to(), variable.name()));
      }
      if (!nexts.contains(variable.slot())) {
        IntStream.of(needs.reads(variable.slot()))
            .filter(read -> nexts.contains(read) && needs.involves(read, Meaning.Received.class))
            .forEach(read -> tooLate(variable, variables.get(read)));
      }
    }
  }

  private void tooLate(Variable variable, Variable next) {
    mistakes.add(
        variable.place(),
        "This uses %s, which holds what is received at the period's end. Only next states can. Use the state without its prime, which has that a period later."
            .formatted(next.name()));
  }

  private void early(Variable about, int slot, String what) {
    needs
        .behind(slot)
        .filter(each -> each.is(Meaning.Price.class) || each.is(Meaning.Choice.class))
        .findFirst()
        .ifPresent(
            late ->
                mistakes.add(
                    about.place(),
                    "%s before prices are found and agents choose, but this depends on %s. Keep its last value in a state, and use that.%s"
                        .formatted(
                            what,
                            late.name(),
                            about.is(Meaning.Draw.class)
                                ? " Or draw u ~ uniform(0, 1), and compare it with a chance afterwards."
                                : "")));
  }

  private void check(Variable variable, Meaning.Price price) {
    early(variable, price.low(), "A price's range is set");
    early(variable, price.high(), "A price's range is set");
    boolean understood =
        needs
            .behind(price.gap())
            .noneMatch(
                each ->
                    each.meaning() instanceof Meaning.Formula formula
                        && formula.value().parts().contains(Term.UNKNOWN));
    boolean moved = needs.involves(price.gap(), Meaning.Price.class);
    boolean moves =
        variables.stream()
            .anyMatch(
                each ->
                    each.meaning() instanceof Meaning.Price any
                        && needs.cone(any.gap()).get(variable.slot()));
    if (understood && !(moved && moves)) {
      mistakes.add(
          variable.place(),
          "This market cannot clear, because %s. Let a side depend on %s, through the agents' equations or their rules, or make it a definition."
              .formatted(
                  moves ? "no price moves its two sides" : variable.name() + " moves neither side",
                  variable.name()));
    }
  }
}
