package dev.oikos.economy.observers;

import dev.oikos.economy.Utility;
import dev.oikos.economy.households.Batch;
import dev.oikos.model.Rows;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Utility added up over households, or also over periods with each one's discount.
 *
 * @param solvent how many households consumed anything, over whom the two parts are added up
 * @param ruined how many did not
 * @param fromConsumption in the form of {@link Utility}
 */
public record UtilitySum(
    double solvent, double ruined, double fromConsumption, double fromLeisure) {
  public static final UtilitySum NONE = new UtilitySum(0, 0, 0, 0);

  /** How many numbers it takes in an array of terms. */
  static final int TERMS = 4;

  private static final List<String> PARTS =
      List.of(".solvent", ".ruined", ".from_consumption", ".from_leisure");

  /** Reads one from sums of the terms that {@link #write} wrote. */
  static UtilitySum read(ExactSums sums, int at) {
    return new UtilitySum(sums.get(at), sums.get(at + 1), sums.get(at + 2), sums.get(at + 3));
  }

  /** Writes it as terms, which can be added up exactly over blocks and nodes. */
  void write(double[] terms, int at) {
    System.arraycopy(terms(), 0, terms, at, TERMS);
  }

  private double[] terms() {
    return new double[] {solvent, ruined, fromConsumption, fromLeisure};
  }

  /** Some sums as a named column for each of their parts. */
  static List<Rows.Column> columns(String prefix, List<UtilitySum> sums) {
    IntFunction<double[]> part = i -> sums.stream().mapToDouble(sum -> sum.terms()[i]).toArray();
    return IntStream.range(0, TERMS)
        .mapToObj(i -> new Rows.Column(prefix + PARTS.get(i), part.apply(i)))
        .toList();
  }

  /** Reads back their {@link #columns}. */
  static List<UtilitySum> read(String prefix, Map<String, double[]> columns) {
    double[][] parts = new double[TERMS][];
    Arrays.setAll(parts, i -> columns.getOrDefault(prefix + PARTS.get(i), new double[0]));
    return IntStream.range(0, parts[0].length)
        .mapToObj(i -> new UtilitySum(parts[0][i], parts[1][i], parts[2][i], parts[3][i]))
        .toList();
  }

  /** One period's, for one segment of a batch. The weights are null if all rows count the same. */
  static UtilitySum of(Batch batch, int segment, double @Nullable [] weights, Utility utility) {
    return of(
        batch.consumption,
        batch.labour,
        weights,
        batch.start(segment),
        batch.end(segment),
        utility);
  }

  /** One period's, for some rows. With weights, each household counts for as much as its own. */
  static UtilitySum of(
      double[] consumed,
      double[] labour,
      double @Nullable [] weights,
      int from,
      int to,
      Utility utility) {
    if (weights == null) {
      return of(consumed, labour, from, to, utility);
    }
    double solvent = 0;
    double ruined = 0;
    double fromConsumption = 0;
    double fromLeisure = 0;
    for (int row = from; row < to; row++) {
      if (consumed[row] > 0) {
        solvent += weights[row];
        fromConsumption += weights[row] * utility.ofConsumption(consumed[row]);
        fromLeisure += weights[row] * utility.preferences().leisureUtility(labour[row]);
      } else {
        ruined += weights[row];
      }
    }
    return new UtilitySum(solvent, ruined, fromConsumption, fromLeisure);
  }

  private static UtilitySum of(
      double[] consumed, double[] labour, int from, int to, Utility utility) {
    int solvent = 0;
    double fromConsumption = 0;
    double fromLeisure = 0;
    // A sum of logs is the log of a product, which needs one logarithm for many households.
    double product = 1;
    double perUnit = 1 / utility.unit();
    boolean logarithmic = utility.logarithmic();
    for (int row = from; row < to; row++) {
      double consumption = consumed[row];
      if (consumption > 0) {
        solvent++;
        fromLeisure += utility.preferences().leisureUtility(labour[row]);
        double longer = product * (consumption * perUnit);
        if (logarithmic && longer > 1e-200 && longer < 1e200) {
          product = longer;
        } else {
          fromConsumption +=
              utility.ofConsumption(consumption) + (logarithmic ? Portable.log(product) : 0);
          product = 1;
        }
      }
    }
    return new UtilitySum(
        solvent, to - from - solvent, fromConsumption + Portable.log(product), fromLeisure);
  }

  public UtilitySum plus(double weight, UtilitySum other) {
    return new UtilitySum(
        solvent + weight * other.solvent,
        ruined + weight * other.ruined,
        fromConsumption + weight * other.fromConsumption,
        fromLeisure + weight * other.fromLeisure);
  }

  public double meanLeisure() {
    return fromLeisure / solvent;
  }

  /**
   * The steady consumption that, with this utility from leisure, is as good as what the solvent
   * households had.
   */
  public double equivalentOfSolvent(Utility utility, double leisure) {
    return utility.consumptionGiving(
        fromConsumption / solvent + utility.ofLeisure(meanLeisure() - leisure));
  }

  /**
   * The steady consumption that is as good as what all households had. Unless γ is below one it is
   * zero if any was ruined, since no consumption makes up for a period without any.
   */
  public double equivalent(Utility utility, double leisure) {
    if (ruined == 0) {
      return equivalentOfSolvent(utility, leisure);
    }
    double nothing = utility.ofConsumption(0);
    if (solvent == 0 || Double.isInfinite(nothing)) {
      return 0;
    }
    double total =
        fromConsumption + ruined * nothing + utility.ofLeisure(fromLeisure - solvent * leisure);
    return utility.consumptionGiving(total / (solvent + ruined));
  }

  /** The lasting change in another sum's consumption, as a share, that is worth as much as this. */
  public double gainOver(UtilitySum base, Utility utility) {
    if (ruined == base.ruined && solvent == 0) {
      return 0;
    }
    double leisure = base.solvent == 0 ? 0 : base.meanLeisure();
    // Those who have nothing either way are no part of the difference.
    return ruined == base.ruined
        ? equivalentOfSolvent(utility, leisure) / base.equivalentOfSolvent(utility, leisure) - 1
        : Double.isInfinite(utility.ofConsumption(0)) && ruined > base.ruined
            ? -1
            : equivalent(utility, leisure) / base.equivalent(utility, leisure) - 1;
  }
}
