package dev.oikos.language.syntax;

import java.util.List;
import java.util.Optional;

/**
 * A model that follows the grammar. Nothing is known yet of its names.
 *
 * @param market empty if there is none
 */
public record ModelText(
    Source source, List<Statement> parameters, List<Agents> kinds, List<Statement> market) {
  /** The statements under one heading {@code agents KIND SIZE}. */
  public record Agents(Place place, String name, int size, List<Statement> statements) {
    /** The names that some of its statements bring in. */
    public List<String> names(Class<? extends Statement.Naming> sort) {
      return statements.stream()
          .filter(sort::isInstance)
          .map(each -> sort.cast(each).name())
          .distinct()
          .toList();
    }
  }

  /** Reads a model, or throws a {@link BadInputException} with each line that cannot be read. */
  public static ModelText of(Source source) {
    return new ModelParsing(source).model();
  }

  /** Reads a rule, which is one expression. It is empty if a mistake has been added. */
  public static Optional<Expression> rule(Source source, Mistakes mistakes) {
    Lines lines =
        new Lines(new Source(source.name(), source.text().replaceAll("\\R", " ")), false, mistakes);
    if (lines.all.isEmpty()) {
      mistakes.add(lines.start(), "This is no expression. Write one, such as 0.1 * cash.");
    }
    return lines.all.stream()
        .findFirst()
        .flatMap(line -> lines.parse(line, ModelParser::formula))
        .map(formula -> new Expressions(lines).of(formula.expression()));
  }
}
