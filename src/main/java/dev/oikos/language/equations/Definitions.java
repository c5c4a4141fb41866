package dev.oikos.language.equations;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.syntax.Domain;
import dev.oikos.language.syntax.Expression;
import dev.oikos.language.syntax.Mistakes;
import dev.oikos.language.syntax.ModelText;
import dev.oikos.language.syntax.Statement;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Gives each of a model's variables its meaning, from the statement that brought it in. */
final class Definitions {
  final Names names;
  final List<AgentKind> kinds = new ArrayList<>();

  /** The slot of each rule's formula. */
  final Map<Rule, Integer> rules = new HashMap<>();

  private final Mistakes mistakes;
  private final Terms terms;
  private final Distributions distributions;
  private final Deciders deciders;

  Definitions(ModelText text, Deciders deciders, Mistakes mistakes) {
    this.mistakes = mistakes;
    this.deciders = deciders;
    names = new Names(text, mistakes);
    terms = new Terms(names);
    distributions = new Distributions(names, terms);
    // What is sent must be known before any formula that receives it.
    text.kinds().forEach(this::addSendings);
    names.statements.forEach(
        (slot, statement) -> names.define(slot, meaning(names.variables.get(slot), statement)));
    for (Statement statement : text.market()) {
      if (statement instanceof Statement.Aim
          || statement instanceof Statement.Sending
          || statement instanceof Statement.Choice) {
        mistakes.add(
            statement.place(),
            "Only agents choose, maximise and send. Move this under agents KIND SIZE.");
      }
    }
    text.kinds().forEach(kind -> kinds.add(kind(kind)));
  }

  private Meaning meaning(Variable variable, Statement statement) {
    String kind = variable.kind();
    Scope period = Scope.of(kind, Scope.Reach.PERIOD, variable.name());
    if (statement instanceof Statement.Definition definition) {
      return variable.is(Meaning.Parameter.class)
          ? new Meaning.Parameter(ofParameter(variable, definition))
          : new Meaning.Formula(terms.of(definition.value(), period));
    } else if (statement instanceof Statement.Next next) {
      return new Meaning.Formula(
          terms.of(next.value(), Scope.of(kind, Scope.Reach.NEXT, variable.name())));
    } else if (statement instanceof Statement.State state) {
      return state(variable, state);
    } else if (statement instanceof Statement.Shock shock) {
      return distributions.of(shock.distribution(), period, shock);
    } else if (statement instanceof Statement.Price price) {
      return price(variable, price);
    }
    return variable.isOfMarket()
        ? variable.meaning()
        : choice(variable, (Statement.Choice) statement);
  }

  /** A kind's parameter has the market's formula, in the kind's own parameters. */
  private Term ofParameter(Variable variable, Statement.Definition definition) {
    Meaning common =
        names.variables.get(requireNonNull(names.find(Variable.MARKET, variable.name()))).meaning();
    boolean broken =
        !variable.isOfMarket()
            && ((Meaning.Parameter) common).value().parts().contains(Term.UNKNOWN);
    return broken
        ? Term.UNKNOWN
        : terms.of(
            definition.value(), Scope.of(variable.kind(), Scope.Reach.PARAMETERS, "a parameter"));
  }

  private Domain<Term> fixed(Domain<Expression> domain, String kind, String about) {
    return domain.map(each -> terms.of(each, Scope.of(kind, Scope.Reach.PARAMETERS, about)));
  }

  private Meaning state(Variable variable, Statement.State state) {
    int start = requireNonNull(names.starts.get(variable.slot()));
    Scope starting = Scope.of(variable.kind(), Scope.Reach.START, "a start");
    names.define(
        start,
        state.drawn()
            ? distributions.of(state.start(), starting, state)
            : new Meaning.Formula(terms.of(state.start(), starting)));
    Integer next = names.own(variable.kind()).get(state.name() + "'");
    if (next == null) {
      mistakes.add(
          state.place(),
          "The state %s has no next value. Add a line %1$s' = ..., or %1$s' = %1$s if it never changes."
              .formatted(state.name()));
    }
    Domain<Expression> domain = state.domain();
    return new Meaning.State(
        start,
        next == null ? start : next,
        domain == null ? null : fixed(domain, variable.kind(), "a state's range"));
  }

  private int checked(Expression expression, Variable owner, String about) {
    Scope scope = Scope.of(owner.kind(), Scope.Reach.PERIOD, about + owner.name());
    return terms.variable(expression, scope, owner.place(), Variable.Role.CHECKED);
  }

  private List<Integer> bounds(Domain<Expression> range, Variable owner) {
    return List.of(
        checked(range.parts().get(0), owner, "the low bound of "),
        checked(range.parts().get(1), owner, "the high bound of "));
  }

  private Meaning choice(Variable variable, Statement.Choice choice) {
    List<Integer> own = new ArrayList<>();
    for (Rule rule : deciders.rules()) {
      if (rule.kind().equals(variable.kind()) && rule.choice().equals(choice.name())) {
        Scope scope =
            Scope.of(variable.kind(), Scope.Reach.PERIOD, "the rule for " + choice.name());
        ModelText.rule(rule.text(), mistakes)
            .map(each -> terms.variable(each, scope, each.place(), Variable.Role.CHECKED))
            .ifPresent(
                slot -> {
                  own.add(slot);
                  rules.put(rule, slot);
                });
      }
    }
    Expression noise = choice.noise();
    if (noise != null && !choice.domain().isDiscrete()) {
      mistakes.add(noise.place(), "Only a choice from some options has noise. Remove it.");
    }
    Domain<Term> domain =
        choice.domain().isDiscrete()
            ? fixed(choice.domain(), variable.kind(), "an option")
            : new Domain<>(Domain.Form.RANGE, bounds(choice.domain(), variable))
                .map(Term.Read::new);
    Scope fixed = Scope.of(variable.kind(), Scope.Reach.PARAMETERS, "the noise");
    return new Meaning.Choice(
        domain, noise == null ? new Term.Constant(0) : terms.of(noise, fixed), own);
  }

  private Meaning price(Variable variable, Statement.Price price) {
    if (!variable.isOfMarket()) {
      mistakes.add(price.place(), "A price is the market's. Move this under market.");
      return variable.meaning();
    }
    List<Integer> bounds = bounds(price.range(), variable);
    int left = checked(price.left(), variable, "the left side for ");
    int right = checked(price.right(), variable, "the right side for ");
    Meaning difference =
        new Meaning.Formula(Term.of(Operation.SUBTRACT, new Term.Read(left), new Term.Read(right)));
    int gap =
        names.add(
            Variable.MARKET,
            "gap." + price.name(),
            price.place(),
            Variable.Role.REPORTED,
            difference);
    return new Meaning.Price(bounds.get(0), bounds.get(1), left, right, gap);
  }

  private void addSendings(ModelText.Agents kind) {
    List<Statement.Sending> all =
        kind.statements().stream()
            .filter(Statement.Sending.class::isInstance)
            .map(Statement.Sending.class::cast)
            .sorted(Comparator.comparing(each -> each.to().name() + each.random()))
            .toList();
    Set<Long> salts = new HashSet<>();
    for (Statement.Sending sending : all) {
      String target = sending.to().name();
      boolean near = Names.NEIGHBOURS.contains(target);
      if (!near && !(sending.random() && names.slots.containsKey(target))) {
        List<String> known = names.slots.keySet().stream().skip(1).toList();
        mistakes.add(
            sending.to().place(),
            "This can go to random KIND, random neighbour or neighbours. The kinds are: %s."
                .formatted(TextFormat.list(known)));
        continue;
      }
      Meaning.Route route =
          !near
              ? Meaning.Route.RANDOM_AGENT
              : sending.random() ? Meaning.Route.RANDOM_NEIGHBOUR : Meaning.Route.EACH_NEIGHBOUR;
      String to = near ? kind.name() : target;
      String name = sending.amount().name();
      long salt = Distributions.salt(kind.name(), name, route.name(), to);
      if (!salts.add(salt)) {
        mistakes.add(
            sending.place(),
            "This is sent there already. To send it twice, give the second amount another name.");
      }
      Scope scope = Scope.of(kind.name(), Scope.Reach.PERIOD, name);
      int amount = terms.variable(sending.amount(), scope, sending.place(), Variable.Role.PART);
      if (names.variables.get(amount).meaning() instanceof Meaning.Formula formula
          && formula.value() instanceof Term.Read read
          && !names.variables.get(read.slot()).isCommon()) {
        amount = read.slot();
      }
      names.add(
          kind.name(),
          name,
          sending.place(),
          Variable.Role.PART,
          new Meaning.Sending(amount, route, to, salt));
    }
  }

  private AgentKind kind(ModelText.Agents kind) {
    AgentKind.Aim aim = null;
    List<String> choices = kind.names(Statement.Choice.class);
    for (Statement statement : kind.statements()) {
      if (statement instanceof Statement.Aim given) {
        if (aim != null || choices.isEmpty()) {
          mistakes.add(
              given.place(),
              aim != null
                  ? "A kind has one aim. Add up the rewards in one line."
                  : "This kind chooses nothing. Add a line choose x in [LOW, HIGH], or remove this.");
        }
        Scope reward = Scope.of(kind.name(), Scope.Reach.PERIOD, "the reward");
        Scope factor = Scope.of(kind.name(), Scope.Reach.PERIOD, "the discount factor");
        aim =
            new AgentKind.Aim(
                terms.variable(given.reward(), reward, given.place(), Variable.Role.CHECKED),
                terms.variable(given.factor(), factor, given.place(), Variable.Role.CHECKED));
      }
    }
    for (int slot : new TreeSet<>(names.own(kind.name()).values())) {
      Variable variable = names.variables.get(slot);
      String key = kind.name() + "." + variable.name();
      if (aim == null && variable.is(Meaning.Choice.class) && deciders.unmade().contains(key)) {
        mistakes.add(
            variable.place(),
            "Nobody makes the choice %s. Give it a rule, as in --set agents.%s.rule.%1$s=EXPRESSION, or a plug-in as behaviour.kind."
                .formatted(variable.name(), kind.name()));
      }
      if (variable.role() == Variable.Role.REPORTED) {
        Meaning mean = new Meaning.Aggregate(Measure.MEAN, kind.name(), slot, new Term.Constant(0));
        int part =
            terms.part(
                Variable.MARKET, "mean(" + key + ")", variable.place(), Variable.Role.PART, mean);
        names.add(
            Variable.MARKET,
            key,
            variable.place(),
            Variable.Role.MEAN,
            new Meaning.Formula(new Term.Read(part)));
      }
    }
    return new AgentKind(kind.name(), kind.place(), aim);
  }
}
