package dev.oikos.economy;

import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How long households live and work, and what they earn at each age. A household spends one period
 * at each age.
 *
 * @param retirement the first age at which it does not work
 * @param growth n, the rate at which the population grows
 * @param survivals for each age from the first, the chance of reaching the next
 * @param earnings for each age, the factor by which λ e is multiplied; 0 in retirement
 */
public record Life(
    int firstAge, int retirement, double growth, double[] survivals, double[] earnings) {
  /** The most ages that a life may have, which is enough for quarters. */
  public static final int MOST_AGES = 500;

  /** The life of households that do not age. It has one age, 0, which follows itself. */
  public static final Life ENDLESS =
      new Life(0, Integer.MAX_VALUE, 0, new double[] {1}, new double[] {1});

  /** What can become of a household at the end of a period. */
  public enum Fate {
    LIVES_ON,
    /** A newborn takes its place, and inherits. */
    DIES,
    /**
     * It leaves the sample with its capital, and a newborn with nothing takes its place. That keeps
     * the sample's ages those of a growing population.
     */
    LEAVES;

    public static final List<Fate> ALL = List.of(values());
  }

  /**
   * Fills in mortality and earnings between the ages at which they are given. The earnings keep
   * their units until it is {@link #scaled}.
   */
  public static Life of(
      int firstAge,
      int lastAge,
      int retirement,
      double growth,
      NavigableMap<Integer, Double> mortality,
      NavigableMap<Integer, Double> earnings) {
    double[] survivals =
        IntStream.rangeClosed(firstAge, lastAge)
            .mapToDouble(age -> age == lastAge ? 0 : 1 - between(mortality, age))
            .toArray();
    double[] profile =
        IntStream.rangeClosed(firstAge, lastAge)
            .mapToDouble(age -> age < retirement ? between(earnings, age) : 0)
            .toArray();
    return new Life(firstAge, retirement, growth, survivals, profile);
  }

  /** The mean of the earnings over those of working age in the stationary population. */
  public double meanEarnings() {
    return Portable.dot(shares(), earnings) / (1 - retiredShare());
  }

  /** This life, with mean earnings of 1. */
  public Life scaled() {
    double mean = meanEarnings();
    double[] relative = DoubleStream.of(earnings).map(each -> each / mean).toArray();
    return new Life(firstAge, retirement, growth, survivals, relative);
  }

  /** Geometric between two given ages, linear beside a 0, and constant beyond them all. */
  private static double between(NavigableMap<Integer, Double> given, int age) {
    Map.Entry<Integer, Double> low =
        Objects.requireNonNullElse(given.floorEntry(age), given.firstEntry());
    Map.Entry<Integer, Double> high =
        Objects.requireNonNullElse(given.ceilingEntry(age), given.lastEntry());
    if (low.getKey().equals(high.getKey())) {
      return low.getValue();
    }
    double share = (double) (age - low.getKey()) / (high.getKey() - low.getKey());
    return low.getValue() > 0 && high.getValue() > 0
        ? Portable.between(low.getValue(), high.getValue(), share)
        : low.getValue() + share * (high.getValue() - low.getValue());
  }

  /** How many ages there are. */
  public int ages() {
    return survivals.length;
  }

  /** Whether its households age and die. */
  public boolean ends() {
    return survivals[ages() - 1] == 0;
  }

  /** The age that follows one. The last stays, so that those who die have an age in range. */
  public double next(double age) {
    return Math.min(age + 1, lastAge());
  }

  public int lastAge() {
    return firstAge + ages() - 1;
  }

  /** The position of an age, counted from 0 at the first. */
  public int position(double age) {
    return (int) age - firstAge;
  }

  public double survival(double age) {
    return survivals[position(age)];
  }

  public boolean retired(double age) {
    return age >= retirement;
  }

  /** The most periods that a household has left to live, counting this one. */
  public double periodsLeft(double age) {
    return ends() ? lastAge() + 1 - age : Double.POSITIVE_INFINITY;
  }

  /** The mean age at death of those who start out, if each dies in the middle of a period. */
  public double expectancy() {
    double periods = 0;
    for (int i = ages() - 1; i >= 0; i--) {
      periods = survivals[i] * (1 + periods);
    }
    return firstAge + periods + 0.5;
  }

  /** The most periods that a household has left to work, counting this one. */
  public double periodsToWork(double age) {
    return Math.max(0, Math.min(retirement - age, periodsLeft(age)));
  }

  /**
   * What a household's pay or benefit is a multiple of: λ e times the earnings of its age. A
   * pension is a multiple of λ alone.
   */
  public double productivity(double age, double lambda, double shock) {
    return retired(age) ? lambda : lambda * shock * earnings[position(age)];
  }

  /** The chance of a fate at the end of an age. Those who leave are drawn before the deaths. */
  public double chance(Fate fate, double age) {
    return switch (fate) {
          case LIVES_ON -> survival(age);
          case DIES -> 1 - survival(age);
          case LEAVES -> growth;
        }
        / (1 + growth);
  }

  /** For each age, the chance of each fate, whose value is its position among the fates. */
  public TransitionMatrix fates() {
    return new TransitionMatrix(
        Fate.ALL.stream().mapToDouble(Fate::ordinal).toArray(),
        IntStream.rangeClosed(firstAge, lastAge())
            .mapToObj(age -> Fate.ALL.stream().mapToDouble(fate -> chance(fate, age)).toArray())
            .toArray(double[][]::new));
  }

  /** What a newborn inherits of an estate. The rest, and any debt, falls to the government. */
  public static double inherited(double estate, double estateTax) {
    return (1 - estateTax) * Math.max(0, estate);
  }

  /** The share of each age in the stationary population. */
  public double[] shares() {
    double[] shares = new double[ages()];
    shares[0] = 1;
    for (int i = 1; i < shares.length; i++) {
      shares[i] = shares[i - 1] * chance(Fate.LIVES_ON, firstAge + i - 1);
    }
    double total = Portable.sum(shares, 0, shares.length);
    Arrays.setAll(shares, i -> shares[i] / total);
    return shares;
  }

  /** The retired's share of the stationary population. */
  public double retiredShare() {
    return Portable.sum(shares(), Math.min(ages(), position(retirement)), ages());
  }

  public boolean sameAs(Life other) {
    return firstAge == other.firstAge
        && retirement == other.retirement
        && Arrays.equals(survivals, other.survivals)
        && Arrays.equals(earnings, other.earnings);
  }
}
