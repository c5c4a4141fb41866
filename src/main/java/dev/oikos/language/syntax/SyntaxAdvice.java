package dev.oikos.language.syntax;

import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;

/**
 * Says why a line could not be parsed, and how to mend it.
 *
 * @param at the position of the token at which the parser gave up, which may be past the last
 * @param isStatement false for a rule
 */
record SyntaxAdvice(List<Token> line, int at, boolean isStatement) {
  private static final Map<String, String> FORMS =
      Map.of(
          "parameters", "The heading parameters stands alone on its line.",
          "market", "The heading market stands alone on its line.",
          "agents", "Write: agents KIND SIZE, as in agents household 10000",
          "state",
              "Write: state x = START, or state x ~ DISTRIBUTION. After that may come in [LOW, HIGH], from {0, 1} or from 20..99.",
          "shock", "Write: shock x ~ DISTRIBUTION, as in shock e ~ normal(0, 1)",
          "choose", "Write: choose x in [LOW, HIGH], or choose x from {0, 1} with noise SCALE",
          "maximise", "Write: maximise REWARD discounted by FACTOR",
          "send",
              "Write: send x to random KIND, send x to random neighbour, or send x to neighbours. Here x is a variable's name.",
          "price", "Write: price p in [LOW, HIGH] clears LEFT = RIGHT");

  /** What to write in place of the signs of other languages. */
  private static final Map<String, String> STRAYS =
      Map.of(
          "&", "Write the word and.",
          "|", "Write the word or, or abs(x).",
          "!", "Write the word not, or != for unequal.",
          "%",
              "A comment begins with #. Write 5% as 0.05, and a remainder as x - n * floor(x / n).",
          "?", "Write if(TEST, A, B).",
          ":", "Remove it, or write = for a definition.",
          "²", "Write ^2.",
          "³", "Write ^3.",
          "\\", "A statement goes on to the next line while a bracket is open.",
          "\"", "A model has no quoted text, and a next value has one prime: x'.");

  String text() {
    String particular = particular();
    if (!particular.isEmpty()) {
      return particular;
    }
    String found =
        at < line.size()
            ? TextFormat.quote(word(at)) + " cannot stand here."
            : "The line ends too soon.";
    return found + " " + form();
  }

  private String word(int place) {
    return place >= 0 && place < line.size() ? line.get(place).getText() : "";
  }

  private int type(int place) {
    return place >= 0 && place < line.size() ? line.get(place).getType() : Token.EOF;
  }

  private boolean is(int place, int... types) {
    return IntStream.of(types).anyMatch(type -> type == type(place));
  }

  private boolean isOperator(int place) {
    return type(place) >= ModelLexer.PLUS && type(place) <= ModelLexer.UNEQUAL;
  }

  private boolean isComparison(int place) {
    return type(place) >= ModelLexer.LESS && type(place) <= ModelLexer.UNEQUAL;
  }

  /** The advice on a common slip; empty if it is none of those. */
  private String particular() {
    if (is(at, ModelLexer.STRAY)) {
      return "%s (U+%04X) is no part of a model. %s"
          .formatted(
              TextFormat.quote(word(at)),
              word(at).codePointAt(0),
              STRAYS.getOrDefault(word(at), "Remove it."));
    }
    if (is(at, ModelLexer.COMMA)
        && is(at - 1, ModelLexer.NUMBER)
        && is(at + 1, ModelLexer.NUMBER)) {
      return "A comma cannot stand here. Write a number with a decimal point, and no separator for thousands.";
    }
    if (is(at, ModelLexer.OVER) && (is(at - 1, ModelLexer.OVER) || is(at + 1, ModelLexer.OVER))) {
      return "A comment begins with #, and whole division is floor(a / b).";
    }
    if (isStatement && at == 0 && isOperator(0) || at == line.size() && isOperator(at - 1)) {
      return "An operator needs a value on each side. A statement goes on to the next line only while a bracket is open.";
    }
    if (isComparison(at)
        && IntStream.range(0, at).anyMatch(this::isComparison)
        && !isOperator(at - 1)) {
      return "Comparisons cannot be chained. Write a < b and b < c.";
    }
    if (is(at, ModelLexer.SEMICOLON) || is(at - 1, ModelLexer.SEMICOLON)) {
      return "Each statement needs a line of its own.";
    }
    return at > 1 || !isStatement ? withinExpression() : "";
  }

  private String withinExpression() {
    if (List.of(word(at - 1), word(at)).contains("if") || word(at).equals("then")) {
      return "A condition is written if(TEST, A, B).";
    }
    if (is(at, ModelLexer.NAME, ModelLexer.NUMBER, ModelLexer.OPEN)
        && is(at - 1, ModelLexer.NAME, ModelLexer.NUMBER, ModelLexer.CLOSE, ModelLexer.PRIME)
        && IntStream.range(0, at).anyMatch(place -> !isStatement || is(place, ModelLexer.IS))) {
      String near = TextFormat.suggestion(word(at), List.of("discounted", "from"));
      return "%s follows %s without an operator. To multiply, write * between them.%s"
          .formatted(
              TextFormat.quote(word(at)),
              TextFormat.quote(word(at - 1)),
              word(at).length() > 3 ? near : "");
    }
    if (is(at, ModelLexer.IS)
        && !isOperator(at - 1)
        && (!isStatement || is(1, ModelLexer.IS) || is(2, ModelLexer.IS))) {
      return "A comparison is written ==, and a single = defines a name.";
    }
    if (is(at, ModelLexer.OPEN_LIST)
        && is(at - 1, ModelLexer.NAME)
        && !FORMS.containsKey(word(0))) {
      return "Variables have no index. A state's next value is x', and its last must be kept in a state of its own.";
    }
    return "";
  }

  /** How the statement that was probably meant is written. */
  private String form() {
    if (!isStatement) {
      return "A rule is one expression, such as 0.1 * cash.";
    }
    String form = FORMS.get(is(0, ModelLexer.MAXIMISE) ? "maximise" : word(0));
    if (form != null && !is(1, ModelLexer.IS, ModelLexer.PRIME)) {
      return form;
    }
    if (is(1, ModelLexer.DRAWN)) {
      return "Begin the line with shock, or with state.";
    }
    String near = at == 1 ? TextFormat.suggestion(word(0), new TreeSet<>(FORMS.keySet())) : "";
    return "A definition is written x = EXPRESSION, and a next value x' = EXPRESSION." + near;
  }
}
