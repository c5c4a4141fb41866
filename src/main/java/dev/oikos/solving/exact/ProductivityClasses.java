package dev.oikos.solving.exact;

import dev.oikos.economy.Survey;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sorts one type's rows of a survey into a few classes, each of which is solved as if all its
 * members had one labour productivity λ.
 *
 * <p>The rows are cut into brackets of λ. To give a bracket's members their mean would lose the
 * inequality among them, so each bracket becomes two classes, whose λ keep the bracket's mean and
 * variance, and nearly its skewness (Gauss's rule with two points). Rows with different κ always
 * stay apart, since a small difference in returns makes a large one in wealth. So do those who earn
 * nothing, as nothing else is like their problem.
 */
final class ProductivityClasses {
  private final Survey survey;
  private final double[] weight;
  private final double[] lambda;
  private final double meanLambda;

  /** Some rows, and the λ that stands for theirs. */
  record ProductivityClass(Survey rows, double lambda) {}

  /**
   * Rows in rising order of λ.
   *
   * @param middle the mean of log λ, at which it would be cut in two
   * @param error in proportion to what two classes would get wrong of it
   */
  private record Bracket(int[] rows, double middle, double error) {}

  /**
   * Takes a type's rows.
   *
   * @param usual the λ of all, if the survey does not give theirs
   */
  ProductivityClasses(Survey survey, double usual) {
    this.survey = survey;
    weight = survey.weight();
    lambda = new double[weight.length];
    double[] given = survey.labourProductivity();
    Arrays.setAll(lambda, row -> given.length == 0 ? usual : given[row]);
    meanLambda = survey.mean(given, usual);
  }

  /**
   * The classes, after the brackets that need it most have been cut until there are so many more.
   */
  List<ProductivityClass> cut(int cuts) {
    if (weight.length == 0) {
      return List.of(new ProductivityClass(survey, meanLambda));
    }
    List<Bracket> brackets = new ArrayList<>(apart());
    for (int cut = 0; cut < cuts; cut++) {
      Bracket worst = Collections.max(brackets, Comparator.comparingDouble(Bracket::error));
      if (worst.error == 0) {
        break;
      }
      int at =
          boundary(worst.rows, i -> Math.abs(Portable.log(lambda[worst.rows[i]]) - worst.middle));
      int place = brackets.indexOf(worst);
      brackets.set(place, bracket(Arrays.copyOf(worst.rows, at)));
      brackets.add(place + 1, bracket(Arrays.copyOfRange(worst.rows, at, worst.rows.length)));
    }
    return brackets.stream().flatMap(bracket -> classes(bracket.rows).stream()).toList();
  }

  /** How many classes there are if every λ has its own. */
  long values() {
    return Math.max(1, apart().stream().mapToLong(bracket -> values(bracket.rows)).sum());
  }

  /** How many classes there must be at the least. */
  int kinds() {
    return Math.max(1, apart().size());
  }

  private long values(int[] rows) {
    return IntStream.of(rows).mapToDouble(row -> lambda[row]).distinct().count();
  }

  private List<Bracket> apart() {
    double[] kappa = survey.capitalProductivity();
    Map<List<Double>, IntStream.Builder> kinds = new LinkedHashMap<>();
    IntStream.range(0, weight.length)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> lambda[row]))
        .forEach(
            row ->
                kinds
                    .computeIfAbsent(
                        List.of(kappa.length == 0 ? 0 : kappa[row], Math.signum(lambda[row])),
                        kind -> IntStream.builder())
                    .add(row));
    return kinds.values().stream().map(rows -> bracket(rows.build().toArray())).toList();
  }

  /** A row counts by the mean of its share of households and its share of pay. */
  private Bracket bracket(int[] rows) {
    if (values(rows) <= 2) {
      return new Bracket(rows, 0, 0);
    }
    IntToDoubleFunction counts = row -> weight[row] * (1 + lambda[row] / meanLambda);
    double total = sum(rows, counts);
    double middle = sum(rows, row -> counts.applyAsDouble(row) * Portable.log(lambda[row])) / total;
    double variance =
        sum(rows, row -> counts.applyAsDouble(row) * square(Portable.log(lambda[row]) - middle))
            / total;
    return new Bracket(rows, middle, total * square(variance));
  }

  private List<ProductivityClass> classes(int[] rows) {
    double least = lambda[rows[0]];
    double most = lambda[rows[rows.length - 1]];
    if (least == most) {
      return List.of(of(rows, 0, rows.length, least));
    }
    double total = sum(rows, row -> weight[row]);
    double mean = sum(rows, row -> weight[row] * lambda[row]) / total;
    double deviation =
        Math.sqrt(sum(rows, row -> weight[row] * square(lambda[row] - mean)) / total);
    double skewness =
        sum(rows, row -> weight[row] * square(lambda[row] - mean) * (lambda[row] - mean))
            / (total * deviation * square(deviation));
    double wanted = (1 + skewness / Math.sqrt(4 + square(skewness))) / 2;
    double[] below = new double[rows.length];
    for (int i = 1; i < rows.length; i++) {
      below[i] = below[i - 1] + weight[rows[i - 1]] / total;
    }
    int at = boundary(rows, i -> Math.abs(below[i] - wanted));
    double odds =
        Math.sqrt(
            below[at] / sum(Arrays.copyOfRange(rows, at, rows.length), row -> weight[row] / total));
    // Whole rows cannot be split just where the rule asks, so its points could lie outside the
    // bracket.
    double spread = Math.min(deviation, Math.min((mean - least) * odds, (most - mean) / odds));
    return List.of(
        of(rows, 0, at, mean - spread / odds), of(rows, at, rows.length, mean + spread * odds));
  }

  /** Of the positions at which λ rises, the one with the least of some distance. */
  private int boundary(int[] rows, IntToDoubleFunction distance) {
    return IntStream.range(1, rows.length)
        .filter(i -> lambda[rows[i]] > lambda[rows[i - 1]])
        .boxed()
        .min(Comparator.comparingDouble(distance::applyAsDouble))
        .orElseThrow();
  }

  private ProductivityClass of(int[] rows, int from, int until, double standing) {
    return new ProductivityClass(
        survey.pick(Arrays.stream(rows, from, until).sorted().toArray()), standing);
  }

  private static double sum(int[] rows, IntToDoubleFunction term) {
    return Portable.sum(IntStream.of(rows).mapToDouble(term).toArray(), 0, rows.length);
  }

  private static double square(double x) {
    return x * x;
  }
}
