package dev.oikos.language.syntax;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns the parser's trees into {@link Expression}s. */
record Expressions(Lines lines) {
  /** The plain sign of each operator that has other forms. */
  private static final Map<Integer, String> SIGNS =
      Map.of(
          ModelLexer.MINUS,
          "-",
          ModelLexer.TIMES,
          "*",
          ModelLexer.OVER,
          "/",
          ModelLexer.POWER,
          "^",
          ModelLexer.AT_MOST,
          "<=",
          ModelLexer.AT_LEAST,
          ">=",
          ModelLexer.UNEQUAL,
          "!=");

  /** A name in one spelling, so that the micro sign is μ and x₁ is x1. */
  static String word(ModelParser.NameContext name) {
    return Normalizer.normalize(name.getText(), Normalizer.Form.NFKC);
  }

  static double number(TerminalNode number) {
    return Double.parseDouble(number.getText().replace("_", "").replaceAll("[^\\d.eE+]", "-"));
  }

  Place place(ParserRuleContext tree) {
    return lines.place(tree.getStart());
  }

  Expression.Name name(ModelParser.NameContext name) {
    return new Expression.Name(place(name), "", word(name), false);
  }

  List<Expression> all(ModelParser.@Nullable ExpressionsContext list) {
    return list == null ? List.of() : list.expression().stream().map(this::of).toList();
  }

  /** Any rule above an atom is its operands, with an operator between them or before one. */
  Expression of(ParserRuleContext tree) {
    if (tree instanceof ModelParser.AtomContext atom) {
      return atom(atom);
    }
    if (tree.getChild(0) instanceof TerminalNode sign) {
      return operator(sign.getSymbol(), List.of(of((ParserRuleContext) tree.getChild(1))));
    }
    Expression left = of((ParserRuleContext) tree.getChild(0));
    for (int child = 1; child < tree.getChildCount(); child += 2) {
      Expression right = of((ParserRuleContext) tree.getChild(child + 1));
      left = operator(((TerminalNode) tree.getChild(child)).getSymbol(), List.of(left, right));
    }
    return left;
  }

  private Expression operator(Token sign, List<Expression> operands) {
    Place place = lines.place(sign);
    if (operands.size() == 1 && sign.getType() == ModelLexer.PLUS) {
      return operands.get(0);
    }
    if (operands.size() == 1
        && sign.getType() == ModelLexer.MINUS
        && operands.get(0) instanceof Expression.Literal number) {
      return new Expression.Literal(place, -number.value());
    }
    return new Expression.Operator(
        place, SIGNS.getOrDefault(sign.getType(), sign.getText()), operands);
  }

  private Expression atom(ModelParser.AtomContext atom) {
    Place place = place(atom);
    if (atom instanceof ModelParser.NumberContext number) {
      double value = number(number.NUMBER());
      if (Double.isInfinite(value)) {
        lines.mistakes.add(place, "This number is too large. Keep it below 1e308.");
      }
      return new Expression.Literal(place, value);
    } else if (atom instanceof ModelParser.BracketedContext bracketed) {
      return of(bracketed.expression());
    } else if (atom instanceof ModelParser.ListedContext listed) {
      return new Expression.Listed(place, all(listed.expressions()));
    } else if (atom instanceof ModelParser.CallContext call) {
      return new Expression.Call(place, word(call.name()), all(call.expressions()), call.getText());
    }
    ModelParser.VariableContext variable = (ModelParser.VariableContext) atom;
    List<String> words = variable.name().stream().map(Expressions::word).toList();
    return new Expression.Name(
        place,
        words.size() > 1 ? words.get(0) : "",
        words.get(words.size() - 1),
        variable.PRIME() != null);
  }
}
