package dev.oikos.language.equations;

import dev.oikos.language.syntax.Expression;
import dev.oikos.language.syntax.Statement;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.FiniteChain;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what stands after a ~. */
record Distributions(Names names, Terms terms) {
  static final List<String> NAMES =
      Stream.<Enum<?>>concat(Stream.of(Law.values()), Stream.of(ChainForm.values()))
          .map(TextFormat::keyword)
          .toList();

  static Optional<ChainForm> chainForm(Expression.Call call) {
    return Stream.of(ChainForm.values())
        .filter(each -> TextFormat.keyword(each).equals(call.function()))
        .findAny();
  }

  /**
   * The key of a variable's random numbers. It follows from names alone, so that moving a statement
   * changes no draw.
   */
  static long salt(String... words) {
    return String.join(" ", words).chars().asLongStream().reduce(0, Draws::bits);
  }

  /** The meaning of a shock, or of a state's start, as the scope says. */
  Meaning of(Expression expression, Scope scope, Statement.Naming about) {
    if (!(expression instanceof Expression.Call call) || !NAMES.contains(call.function())) {
      String hint =
          expression instanceof Expression.Call other
              ? other.function().equals("lognormal")
                  ? " For a lognormal one, draw u ~ normal(mean, sd) and define x = exp(u)."
                  : TextFormat.suggestion(other.function(), NAMES)
              : "";
      return mistake(
          expression,
          "After ~ stands one distribution alone.%s They are: %s."
              .formatted(hint, TextFormat.list(NAMES)));
    }
    long salt = salt(scope.kind(), about.name());
    ChainForm form = chainForm(call).orElse(null);
    String wanted = form == null ? law(call).arguments() : form.arguments();
    if (call.arguments().size() != wanted.split(",").length) {
      String count = TextFormat.count(call.arguments().size(), "argument");
      return mistake(call, "This has %s. Write %s(%s).".formatted(count, call.function(), wanted));
    }
    if (form != null) {
      Scope fixed = Scope.of(scope.kind(), Scope.Reach.PARAMETERS, "a chain");
      List<Expression> numbers = form == ChainForm.CHAIN ? writtenOut(call) : call.arguments();
      return new Meaning.Chain(form, salt, terms.all(numbers, fixed));
    }
    Scope own = Scope.of(scope.kind(), scope.reach(), "an argument of " + about.name());
    Variable.Role role = scope.isWithinPeriod() ? Variable.Role.CHECKED : Variable.Role.START;
    List<Integer> arguments =
        call.arguments().stream()
            .map(each -> terms.variable(each, own, about.place(), role))
            .toList();
    return new Meaning.Draw(law(call), salt, arguments);
  }

  private static Law law(Expression.Call call) {
    return Law.valueOf(call.function().toUpperCase(Locale.ROOT));
  }

  private Meaning mistake(Expression at, String message) {
    names.mistakes.add(at.place(), message);
    return new Meaning.Formula(Term.UNKNOWN);
  }

  /** A chain's values and then its rows; empty after a mistake. */
  private List<Expression> writtenOut(Expression.Call call) {
    if (!(call.arguments().get(0) instanceof Expression.Listed values)
        || values.items().size() > FiniteChain.MOST_STATES) {
      mistake(
          call.arguments().get(0),
          "A chain's values are a list of up to %s, such as [0.1, 1]. Write one."
              .formatted(FiniteChain.MOST_STATES));
      return List.of();
    }
    int states = values.items().size();
    List<Expression> numbers = new ArrayList<>(values.items());
    Expression matrix = call.arguments().get(1);
    boolean hasRows = matrix instanceof Expression.Listed rows && rows.items().size() == states;
    for (Expression row : hasRows ? ((Expression.Listed) matrix).items() : List.of(matrix)) {
      if (!hasRows
          || !(row instanceof Expression.Listed chances)
          || chances.items().size() != states) {
        mistake(
            row,
            "The chain has %s values, so it needs %1$s rows of %1$s chances. Write them as in [[0.9, 0.1], [0.2, 0.8]]."
                .formatted(states));
        return List.of();
      }
      numbers.addAll(chances.items());
    }
    return numbers;
  }
}
