package dev.oikos.language.simulation;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Term;
import dev.oikos.language.equations.Variable;
import dev.oikos.language.syntax.Domain;
import dev.oikos.language.syntax.Mistakes;
import dev.oikos.language.syntax.Place;
import dev.oikos.model.EventTime;
import dev.oikos.model.links.Links;
import dev.oikos.util.io.TextFormat;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Finds what a scenario's parameters make impossible, for any type and at any date of an event. */
record ValueChecks(Program program, Mistakes mistakes) {
  void addAll() {
    Set<Place> faulty = new HashSet<>();
    List<AgentType> types = program.model.types();
    for (EventTime time : program.parameters.regimes()) {
      double[] common = program.parameters.common(time);
      for (int type = ParameterValues.COMMON; type < types.size(); type++) {
        String kind = type < 0 ? Variable.MARKET : types.get(type).kind();
        double[] values = type < 0 ? common : program.parameters.forType(type, common, time);
        String whose =
            type < 0 || types.get(type).parameters().isEmpty()
                ? ""
                : " This is so for the type " + TextFormat.quote(types.get(type).name()) + ".";
        String when =
            time.period() < 0 ? "" : " The events make it so from period " + time.period() + ".";
        for (Variable variable : program.equations.needs().order()) {
          String fault = variable.kind().equals(kind) ? fault(variable, values, type) : "";
          if (!fault.isEmpty() && faulty.add(variable.place())) {
            mistakes.add(variable.place(), fault + whose + when);
          }
        }
      }
    }
  }

  /** Empty if all is well. */
  private String fault(Variable variable, double[] values, int type) {
    Meaning meaning = variable.meaning();
    if (meaning instanceof Meaning.Parameter && !Double.isFinite(values[variable.slot()])) {
      return "%s is %s. Give it a finite value."
          .formatted(variable.name(), TextFormat.brief(values[variable.slot()]));
    } else if (meaning instanceof Meaning.Chain chain) {
      return ofChain(chain, values, type);
    } else if (meaning instanceof Meaning.State state && state.domain() != null) {
      return ofDomain(state.domain(), values);
    } else if (meaning instanceof Meaning.Choice choice && choice.domain().isDiscrete()) {
      return choice.noise().value(values) >= 0
          ? ofDomain(choice.domain(), values)
          : "Its noise is below 0. Raise it.";
    } else if (meaning instanceof Meaning.Aggregate aggregate) {
      double level = aggregate.level().value(values);
      return level >= 0 && level <= 1
          ? ""
          : "A quantile's share is from 0 to 1, not %s. For the 90th percentile, write 0.9."
              .formatted(TextFormat.brief(level));
    } else if (meaning instanceof Meaning.Sending sending) {
      return ofSending(variable, sending);
    }
    return "";
  }

  private String ofChain(Meaning.Chain chain, double[] values, int type) {
    try {
      int states = program.parameters.chain(chain, values).values().length;
      double[] common = program.parameters.common(EventTime.NO_EVENTS);
      double[] usual =
          type < 0 ? common : program.parameters.forType(type, common, EventTime.NO_EVENTS);
      return states == program.parameters.chain(chain, usual).values().length
          ? ""
          : "A chain must keep its number of states. Write that as a number.";
    } catch (IllegalArgumentException e) {
      return "This chain cannot be made. " + e.getMessage();
    }
  }

  private static String ofDomain(Domain<Term> domain, double[] values) {
    double[] parts = domain.parts().stream().mapToDouble(part -> part.value(values)).toArray();
    String given =
        DoubleStream.of(parts).mapToObj(TextFormat::brief).collect(Collectors.joining(" and "));
    if (!DoubleStream.of(parts).allMatch(Double::isFinite)) {
      return "Its range or options are %s. Make them finite numbers.".formatted(given);
    }
    return switch (domain.form()) {
      case RANGE ->
          parts[0] < parts[1]
              ? ""
              : "The ends of its range are %s. Make the first the lower.".formatted(given);
      case SPAN ->
          parts[0] <= parts[1] && DoubleStream.of(parts).allMatch(end -> end == Math.rint(end))
              ? ""
              : "Its first and last values are %s. Make them whole numbers, with the lower first."
                  .formatted(given);
      case LISTED -> "";
    };
  }

  private String ofSending(Variable variable, Meaning.Sending sending) {
    if (sending.route() == Meaning.Route.EACH_NEIGHBOUR
        && program.model.links() instanceof Links.Everyone) {
      return "With neighbours.kind = everyone, each would send to all. Give sum(%s.%s) a name under market, and take the agent's own %2$s from that."
          .formatted(variable.kind(), variable.name());
    }
    return sending.to().equals(variable.kind()) && program.range(sending.to()).count() < 2
        ? "There is no other %s to send to. Make agents.%1$s.size at least 2."
            .formatted(variable.kind())
        : "";
  }
}
