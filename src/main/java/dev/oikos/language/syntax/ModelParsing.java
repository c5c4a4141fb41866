package dev.oikos.language.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Puts each of a file's statements under its heading. */
final class ModelParsing {
  private static final int MOST_KINDS = 16;
  private static final int MOST_AGENTS = 2_000_000_000;

  private final Source source;
  private final Mistakes mistakes = new Mistakes();
  private final Lines lines;
  private final Expressions expressions;
  private final List<Statement> parameters = new ArrayList<>();
  private final List<ModelText.Agents> kinds = new ArrayList<>();
  private final List<Statement> market = new ArrayList<>();
  private boolean hasMarket;

  /** Takes the statements that follow; null before the first heading. */
  private @Nullable List<Statement> section;

  ModelParsing(Source source) {
    this.source = source;
    lines = new Lines(source, true, mistakes);
    expressions = new Expressions(lines);
  }

  ModelText model() {
    for (List<Token> tokens : lines.all) {
      if (mistakes.areMany()) {
        break;
      }
      // A line that cannot be read may have been a heading, so those below it are not strays.
      lines
          .parse(tokens, ModelParser::line)
          .ifPresentOrElse(
              this::take, () -> section = section == null ? new ArrayList<>() : section);
    }
    mistakes.refuseAny();
    if (kinds.isEmpty()) {
      mistakes.add(
          lines.start(), "The model has no agents. Add a heading such as: agents household 1000");
    }
    mistakes.refuseAny();
    return new ModelText(source, parameters, kinds, market);
  }

  private void take(ModelParser.LineContext line) {
    if (line.heading() != null) {
      section = heading(line.heading());
      return;
    }
    if (section == null) {
      mistakes.add(
          expressions.place(line),
          "This stands under no heading. Put a line above it: parameters, agents KIND SIZE, or market");
      section = new ArrayList<>();
    }
    section.add(statement(line.statement()));
  }

  private List<Statement> heading(ModelParser.HeadingContext heading) {
    if (heading.PARAMETERS() != null) {
      return parameters;
    }
    if (heading.MARKET() != null) {
      if (hasMarket) {
        mistakes.add(
            expressions.place(heading),
            "A model has one market. Move these lines under the first.");
      }
      hasMarket = true;
      return market;
    }
    Place place = expressions.place(heading.name());
    String name = Expressions.word(heading.name());
    double size = Expressions.number(heading.NUMBER());
    if (size != Math.rint(size)
        || size < 1
        || size > MOST_AGENTS
        || heading.NUMBER().getText().matches("\\d+\\.\\d{3}")) {
      mistakes.add(
          lines.place(heading.NUMBER().getSymbol()),
          "The size must be a whole number from 1 to %s, without a point for thousands."
              .formatted(MOST_AGENTS));
    }
    if (kinds.stream().anyMatch(kind -> kind.name().equalsIgnoreCase(name))) {
      mistakes.add(
          place, "There is a kind of this name already. Rename one, or join their statements.");
    }
    if (kinds.size() == MOST_KINDS) {
      mistakes.add(
          place,
          "A model may have %s kinds of agent. Make those that differ only in their parameters types of one kind."
              .formatted(MOST_KINDS));
    }
    kinds.add(new ModelText.Agents(place, name, (int) size, new ArrayList<>()));
    return kinds.get(kinds.size() - 1).statements();
  }

  private Statement statement(ModelParser.StatementContext tree) {
    List<Expression> parts =
        tree.getRuleContexts(ModelParser.ExpressionContext.class).stream()
            .map(expressions::of)
            .toList();
    if (tree instanceof ModelParser.AimContext) {
      return new Statement.Aim(expressions.place(tree), parts.get(0), parts.get(1));
    }
    Expression.Name about = expressions.name(tree.getRuleContext(ModelParser.NameContext.class, 0));
    Place place = about.place();
    if (tree instanceof ModelParser.DefinitionContext definition) {
      return definition.PRIME() == null
          ? new Statement.Definition(place, about.name(), parts.get(0))
          : new Statement.Next(place, about.name(), parts.get(0));
    } else if (tree instanceof ModelParser.StateContext state) {
      Domain<Expression> domain = state.domain() == null ? null : domain(state.domain());
      return new Statement.State(place, about.name(), state.DRAWN() != null, parts.get(0), domain);
    } else if (tree instanceof ModelParser.ChoiceContext choice) {
      Expression noise = parts.isEmpty() ? null : parts.get(0);
      return new Statement.Choice(place, about.name(), domain(choice.domain()), noise);
    } else if (tree instanceof ModelParser.SendingContext sending) {
      return new Statement.Sending(
          place, about, sending.RANDOM() != null, expressions.name(sending.name(1)));
    } else if (tree instanceof ModelParser.PriceContext price) {
      return new Statement.Price(
          place, about.name(), range(price.range()), parts.get(0), parts.get(1));
    }
    return new Statement.Shock(place, about.name(), parts.get(0));
  }

  private Domain<Expression> range(ModelParser.RangeContext range) {
    return new Domain<>(Domain.Form.RANGE, range.expression()).map(expressions::of);
  }

  private Domain<Expression> domain(ModelParser.DomainContext domain) {
    if (domain.range() != null) {
      return range(domain.range());
    }
    return domain.expressions() == null
        ? new Domain<>(Domain.Form.SPAN, domain.expression()).map(expressions::of)
        : new Domain<>(Domain.Form.LISTED, expressions.all(domain.expressions()));
  }
}
