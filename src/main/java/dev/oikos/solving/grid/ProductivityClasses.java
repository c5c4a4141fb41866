package dev.oikos.solving.grid;

import dev.oikos.economy.Model;
import dev.oikos.economy.Survey;
import dev.oikos.economy.TypeSpec;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sorts one type's rows of a survey into a few classes, each of which is solved as if all its
 * members had one labour productivity λ.
 *
 * <p>The rows are cut into brackets of λ. To give a bracket's members their mean would lose the
 * inequality among them, so each bracket becomes two classes, whose λ keep the bracket's mean and
 * variance, and nearly its skewness (Gauss's rule with two points). Rows with different κ stay
 * apart, since a small difference in returns makes a large one in wealth. So do those who earn
 * nothing, as nothing else is like their problem.
 */
public final class ProductivityClasses {
  private final Survey survey;
  private final TypeSpec type;
  private final double[] weight;
  private final double[] lambda;
  private final double meanLambda;

  /**
   * Some rows, and the κ and λ that stand for theirs.
   *
   * @param share of the type
   */
  public record ProductivityClass(Survey rows, double share, double kappa, double lambda) {}

  /**
   * Rows in rising order of λ.
   *
   * @param middle the mean of log λ, at which it would be cut in two
   * @param error in proportion to what two classes would get wrong of it
   */
  private record Bracket(int[] rows, double middle, double error) {}

  /** Takes a type's rows from a population's surveys, which are empty if it has no file. */
  public ProductivityClasses(Model model, List<Survey> surveys, int position) {
    survey = surveys.isEmpty() ? Survey.NONE : surveys.get(position);
    type = model.types().get(position);
    weight = survey.weight();
    lambda = new double[weight.length];
    double[] given = survey.labourProductivity();
    Arrays.setAll(lambda, row -> given.length == 0 ? type.labourProductivity() : given[row]);
    meanLambda = survey.mean(given, type.labourProductivity());
  }

  /**
   * The classes, after the brackets that need it most have been cut until there are so many more.
   *
   * @param most how many classes there may be. If that is too few to keep each κ apart, they are
   *     parts of about equal weight, in the order of κ and λ
   */
  public List<ProductivityClass> cut(int cuts, int most) {
    if (weight.length == 0) {
      return List.of(new ProductivityClass(survey, 1, type.capitalProductivity(), meanLambda));
    }
    List<Bracket> brackets = new ArrayList<>(apart());
    if (count(brackets) > most) {
      return parts(most);
    }
    for (int cut = 0; cut < cuts && count(brackets) + 2L <= most; cut++) {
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

  private int count(List<Bracket> brackets) {
    return brackets.stream()
        .map(Bracket::rows)
        .mapToInt(rows -> lambda[rows[0]] < lambda[rows[rows.length - 1]] ? 2 : 1)
        .sum();
  }

  private List<ProductivityClass> parts(int count) {
    double[] order =
        survey.capitalProductivity().length > 0 ? survey.capitalProductivity() : lambda;
    Map<Integer, IntStream.Builder> parts = new TreeMap<>();
    double total = survey.totalWeight();
    double below = 0;
    for (int row : Survey.orderOf(order)) {
      int part = Math.min(count - 1, (int) (count * below / total));
      parts.computeIfAbsent(part, unused -> IntStream.builder()).add(row);
      below += weight[row];
    }
    return parts.values().stream()
        .map(part -> part.build().toArray())
        .map(rows -> of(rows, 0, rows.length, mean(rows, row -> lambda[row])))
        .toList();
  }

  /** How many classes there are if every λ has its own. */
  public long values() {
    return Math.max(1, apart().stream().mapToLong(bracket -> values(bracket.rows)).sum());
  }

  /** How many classes there must be at the least. */
  public int kinds() {
    return Math.max(1, apart().size());
  }

  private long values(int[] rows) {
    return IntStream.of(rows).mapToDouble(row -> lambda[row]).distinct().count();
  }

  private List<Bracket> apart() {
    double[] kappa = survey.capitalProductivity();
    Map<List<Double>, IntStream.Builder> kinds = new LinkedHashMap<>();
    for (int row : Survey.orderOf(lambda)) {
      List<Double> kind = List.of(kappa.length == 0 ? 0 : kappa[row], Math.signum(lambda[row]));
      kinds.computeIfAbsent(kind, unused -> IntStream.builder()).add(row);
    }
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
    double mean = mean(rows, row -> lambda[row]);
    double deviation = Math.sqrt(mean(rows, row -> square(lambda[row] - mean)));
    double skewness =
        mean(rows, row -> square(lambda[row] - mean) * (lambda[row] - mean))
            / (deviation * square(deviation));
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
    Survey own = survey.pick(Arrays.stream(rows, from, until).sorted().toArray());
    double kappa = own.mean(own.capitalProductivity(), type.capitalProductivity());
    return new ProductivityClass(own, own.totalWeight() / survey.totalWeight(), kappa, standing);
  }

  private double mean(int[] rows, IntToDoubleFunction value) {
    return sum(rows, row -> weight[row] * value.applyAsDouble(row)) / sum(rows, row -> weight[row]);
  }

  private static double sum(int[] rows, IntToDoubleFunction term) {
    return Portable.sum(IntStream.of(rows).mapToDouble(term).toArray(), 0, rows.length);
  }

  private static double square(double x) {
    return x * x;
  }
}
