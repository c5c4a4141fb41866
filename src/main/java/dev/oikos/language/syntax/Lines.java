package dev.oikos.language.syntax;

import static java.util.Objects.requireNonNull;

import dev.oikos.util.io.TextFormat;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/**
 * Cuts a text into the tokens of each statement. A statement goes on while a bracket is open. One
 * that is beyond the limits never reaches the parser, which could then run out of stack.
 */
final class Lines {
  private static final int MOST_DEPTH = 50;
  private static final int MOST_OPERATORS = 500;
  private static final int MOST_TOKENS = 4000;
  private static final int LONGEST_NAME = 64;
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  private static final Set<Integer> OPERATORS =
      Set.of(
          ModelLexer.PLUS,
          ModelLexer.MINUS,
          ModelLexer.TIMES,
          ModelLexer.OVER,
          ModelLexer.POWER,
          ModelLexer.AND,
          ModelLexer.OR,
          ModelLexer.NOT);

  /**
   * These never stand within brackets, so they show that an open one belongs to an earlier line.
   */
  private static final Set<Integer> OUTSIDE = Set.of(ModelLexer.IS, ModelLexer.DRAWN);

  final List<List<Token>> all = new ArrayList<>();
  final Mistakes mistakes;
  private final String file;
  private final boolean numbered;
  private final String[] texts;

  /**
   * Finds the statements whose brackets are in order.
   *
   * @param numbered whether places name their lines
   */
  Lines(Source source, boolean numbered, Mistakes mistakes) {
    this.numbered = numbered;
    this.mistakes = mistakes;
    file = source.name();
    String text = source.text().replaceAll("\\r\\n|[\\r\\x0B\\x85\\u2028\\u2029]", "\n");
    texts = text.split("\n", -1);
    List<Token> tokens =
        List.copyOf(new ModelLexer(CharStreams.fromString(text + "\n")).getAllTokens());
    for (int at = 0; at < tokens.size() && !mistakes.areMany(); at++) {
      at = take(tokens, at);
    }
  }

  /** Takes the statement that begins at a token, and returns the place of the line end after it. */
  private int take(List<Token> tokens, int first) {
    List<Token> own = new ArrayList<>();
    Deque<Token> open = new ArrayDeque<>();
    int lastEnd = -1;
    for (int at = first; at < tokens.size(); at++) {
      Token token = tokens.get(at);
      if (token.getType() == ModelLexer.NEWLINE) {
        if (open.isEmpty()) {
          keep(own);
          return at;
        }
        lastEnd = at;
        continue;
      }
      if (lastEnd >= 0
          && !open.isEmpty()
          && OUTSIDE.contains(token.getType())
          && beginsAnew(tokens, lastEnd, at)) {
        break;
      }
      own.add(token);
      if (!follow(token, open)) {
        while (tokens.get(at).getType() != ModelLexer.NEWLINE) {
          at++;
        }
        return at;
      }
    }
    Token last = open.element();
    char partner = CLOSING.charAt(OPENING.indexOf(last.getText()));
    mistakes.add(
        place(last), "This %s is never closed. Add a %s.".formatted(last.getText(), partner));
    return lastEnd;
  }

  /** Whether no bracket has been closed since a line end, up to a token. */
  private static boolean beginsAnew(List<Token> tokens, int lineEnd, int at) {
    int depth = 0;
    for (Token token : tokens.subList(lineEnd, at)) {
      depth += OPENING.contains(token.getText()) ? 1 : CLOSING.contains(token.getText()) ? -1 : 0;
      if (depth < 0) {
        return false;
      }
    }
    return true;
  }

  /** Opens or closes any bracket. Returns false if it has added a mistake. */
  private boolean follow(Token token, Deque<Token> open) {
    String text = token.getText();
    String mistake = "";
    if (text.length() > LONGEST_NAME) {
      mistake =
          "A name or a number may have %s characters. Shorten this one.".formatted(LONGEST_NAME);
    } else if (OPENING.contains(text)) {
      open.push(token);
      if (open.size() > MOST_DEPTH) {
        mistake =
            "Brackets may nest %s deep. Give a part of this a name of its own."
                .formatted(MOST_DEPTH);
      }
    } else if (CLOSING.contains(text) && open.isEmpty()) {
      mistake = "This %s closes no bracket. Remove it, or open one before it.".formatted(text);
    } else if (CLOSING.contains(text)) {
      Token opened = open.pop();
      char partner = CLOSING.charAt(OPENING.indexOf(opened.getText()));
      if (text.charAt(0) != partner) {
        mistake =
            "This %s does not match the %s before it. Close that with %s."
                .formatted(text, opened.getText(), partner);
      }
    }
    if (!mistake.isEmpty()) {
      mistakes.add(place(token), mistake);
    }
    return mistake.isEmpty();
  }

  private void keep(List<Token> line) {
    long operators = line.stream().filter(each -> OPERATORS.contains(each.getType())).count();
    if (operators > MOST_OPERATORS || line.size() > MOST_TOKENS) {
      mistakes.add(
          place(line.get(0)),
          "A statement may have %s operators, and %s words and signs in all. Give parts of this one names of their own."
              .formatted(MOST_OPERATORS, TextFormat.count(MOST_TOKENS)));
    } else if (!line.isEmpty()) {
      all.add(line);
    }
  }

  /** Parses one statement's tokens by a rule of the grammar. It is empty after a mistake. */
  <T> Optional<T> parse(List<Token> line, Function<ModelParser, T> rule) {
    ModelParser parser = new ModelParser(new CommonTokenStream(new ListTokenSource(line)));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    try {
      return Optional.of(rule.apply(parser));
    } catch (ParseCancellationException e) {
      int at =
          ((RecognitionException) requireNonNull(e.getCause())).getOffendingToken().getTokenIndex();
      Token last = line.get(line.size() - 1);
      Place place = at < line.size() ? place(line.get(at)) : place(last, last.getText().length());
      mistakes.add(place, new SyntaxAdvice(line, at, numbered).text());
      return Optional.empty();
    }
  }

  Place start() {
    return new Place(file, numbered ? 1 : 0, 1, texts[0]);
  }

  Place place(Token token) {
    return place(token, 0);
  }

  private Place place(Token token, int beyond) {
    int line = token.getLine();
    return new Place(
        file, numbered ? line : 0, token.getCharPositionInLine() + 1 + beyond, texts[line - 1]);
  }
}
