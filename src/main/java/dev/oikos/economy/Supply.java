package dev.oikos.economy;

import static dev.oikos.economy.MarketSum.CAPITAL;
import static dev.oikos.economy.MarketSum.CARRIED_OFF;
import static dev.oikos.economy.MarketSum.EFFECTIVE_CAPITAL;
import static dev.oikos.economy.MarketSum.EFFECTIVE_LABOUR;
import static dev.oikos.economy.MarketSum.ESTATES;
import static dev.oikos.economy.MarketSum.EXPECTED_ESTATES;
import static dev.oikos.economy.MarketSum.IDLE;
import static dev.oikos.economy.MarketSum.PENSIONABLE;
import static dev.oikos.economy.MarketSum.RETIRED;
import static dev.oikos.economy.MarketSum.TAXED_IDLE;
import static dev.oikos.economy.MarketSum.TAXED_LABOUR;
import static dev.oikos.economy.MarketSum.TAXED_PENSIONABLE;
import static dev.oikos.economy.MarketSum.UNEMPLOYED;

import dev.oikos.behaviour.Rates;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What is brought to the market at the start of a period: as sums over some households, or as means
 * over all.
 *
 * @param numbers one for each {@link MarketSum}, in their order
 * @param publicDebt B, which the market fills in once it has added up the households
 */
public record Supply(double[] numbers, double publicDebt) {
  public static final Supply NONE = of(new double[MarketSum.ALL.size()]);

  /** The capital that households saved in the last period, and that none of them holds now. */
  public record Departures(double estates, double carriedOff, double expectedEstates) {
    public static final Departures NONE = new Departures(0, 0);

    /** Those of a continuum, in which the estates are as expected. */
    public Departures(double estates, double carriedOff) {
      this(estates, carriedOff, estates);
    }

    /** These departures without the luck of who died. */
    public Departures asExpected() {
      return new Departures(expectedEstates, carriedOff);
    }

    public Departures times(double factor) {
      return new Departures(factor * estates, factor * carriedOff, factor * expectedEstates);
    }
  }

  /** A copy of a supply, while some of its sums are changed. */
  public static final class Builder {
    private final Supply supply;

    private Builder(Supply from) {
      supply = new Supply(from.numbers(), from.publicDebt);
    }

    public Builder set(MarketSum sum, double value) {
      supply.numbers[sum.place()] = value;
      return this;
    }

    public Builder scale(MarketSum sum, double factor) {
      return set(sum, factor * supply.get(sum));
    }

    public Builder scale(MarketSum.Unit unit, double factor) {
      if (factor == 1) {
        return this;
      }
      for (MarketSum sum : MarketSum.ALL) {
        scale(sum, sum.unit() == unit ? factor : 1);
      }
      return this;
    }

    /** Sets the sums of retirees who all have the same λ, given the sum of that. */
    public Builder retirees(double households, double pensionable, double progressivity) {
      return set(RETIRED, households)
          .set(PENSIONABLE, pensionable)
          .set(TAXED_PENSIONABLE, shared(pensionable, households, progressivity));
    }

    public Supply build() {
      return supply;
    }
  }

  /** The supply with these {@link #numbers}, and no public debt. */
  public static Supply of(double[] numbers) {
    return new Supply(numbers, 0);
  }

  /** The means of households who differ in nothing but their jobs, under a progressivity. */
  public static Supply even(
      double effectiveCapital,
      double effectiveLabour,
      double capital,
      double idle,
      double unemployed,
      double progressivity) {
    return NONE.change()
        .set(EFFECTIVE_CAPITAL, effectiveCapital)
        .set(EFFECTIVE_LABOUR, effectiveLabour)
        .set(CAPITAL, capital)
        .set(IDLE, idle)
        .set(UNEMPLOYED, unemployed)
        .set(TAXED_LABOUR, shared(effectiveLabour, 1 - unemployed, progressivity))
        .set(TAXED_IDLE, shared(idle, unemployed, progressivity))
        .build();
  }

  /** The sum of x^(1−p), where a total is divided evenly. */
  static double shared(double total, double among, double progressivity) {
    return among > 0 ? among * Budget.taxed(total / among, progressivity) : 0;
  }

  /** That of one household in work, with its κ k, λ e ℓ and k. */
  public static Supply ofOne(
      double effectiveCapital, double effectiveLabour, double capital, Rates rates) {
    return even(effectiveCapital, effectiveLabour, capital, 0, 0, rates.progressivity())
        .heldEvenly(rates);
  }

  /** That of one retired household, with its κ k, λ and k. */
  public static Supply ofRetiree(
      double effectiveCapital, double lambda, double capital, double progressivity) {
    return NONE.change()
        .set(EFFECTIVE_CAPITAL, effectiveCapital)
        .set(CAPITAL, capital)
        .retirees(1, lambda, progressivity)
        .build();
  }

  public double get(MarketSum sum) {
    return numbers[sum.place()];
  }

  /** A copy of its numbers. */
  @Override
  public double[] numbers() {
    return numbers.clone();
  }

  public double[] firstNumbers(int count) {
    return Arrays.copyOf(numbers, count);
  }

  public double[] numbers(List<MarketSum> sums) {
    return sums.stream().mapToDouble(this::get).toArray();
  }

  public double effectiveCapital() {
    return get(EFFECTIVE_CAPITAL);
  }

  public double effectiveLabour() {
    return get(EFFECTIVE_LABOUR);
  }

  public double capital() {
    return get(CAPITAL);
  }

  public Departures departures() {
    return new Departures(get(ESTATES), get(CARRIED_OFF), get(EXPECTED_ESTATES));
  }

  /** K = mean(κ k) + estates − B. */
  public double firmsCapital() {
    return effectiveCapital() + get(ESTATES) - publicDebt;
  }

  /** The mean of k′ in the last period, before anyone left or died. */
  public double saved() {
    return capital() + get(ESTATES) + get(CARRIED_OFF);
  }

  /** The share without work, of those who are not retired. */
  public double unemployment() {
    return get(UNEMPLOYED) == 0 ? 0 : get(UNEMPLOYED) / (1 - get(RETIRED));
  }

  public Builder change() {
    return new Builder(this);
  }

  /** These sums, with those of some more households who each supply as another does. */
  public Supply plus(double weight, Supply each) {
    double[] sums = numbers();
    Arrays.setAll(sums, i -> sums[i] + weight * each.numbers[i]);
    return of(sums);
  }

  public Supply with(Departures departures) {
    return change()
        .set(ESTATES, departures.estates)
        .set(CARRIED_OFF, departures.carriedOff)
        .set(EXPECTED_ESTATES, departures.expectedEstates)
        .build();
  }

  public Supply withPublicDebt(double owed) {
    return new Supply(numbers, owed);
  }

  /** This supply with the base of each of some levies, as a function adds it up. */
  public Supply withBases(List<FiscalInstrument> levies, ToDoubleFunction<TaxBase.Holding> sum) {
    Supply supply = this;
    for (FiscalInstrument levy : levies) {
      TaxBase.Holding base = levy.holding();
      supply = supply.change().set(MarketSum.of(base), sum.applyAsDouble(base)).build();
    }
    return supply;
  }

  /** These means with the bases that the levies have if every household holds the mean capital. */
  public Supply heldEvenly(Rates rates) {
    return withBases(FiscalInstrument.LEVIES, base -> base.of(rates, capital()));
  }

  /** This supply with all that households hold or left multiplied by a factor. */
  public Supply withCapitalTimes(double factor) {
    return change().scale(MarketSum.Unit.CAPITAL, factor).build();
  }

  /** This supply with the labour tax's base scaled, as unequal pay does. */
  public Supply withBaseTimes(double factor) {
    return change().scale(MarketSum.Unit.TAXED_LABOUR, factor).build();
  }

  /** This supply's capital with other jobs, and a tax base that moves in proportion. */
  Supply withJobs(double labour, double idle, double unemployed) {
    double taxed = effectiveLabour() > 0 ? get(TAXED_LABOUR) * labour / effectiveLabour() : labour;
    return change()
        .set(EFFECTIVE_LABOUR, labour)
        .set(IDLE, idle)
        .set(UNEMPLOYED, unemployed)
        .set(TAXED_LABOUR, taxed)
        .set(TAXED_IDLE, get(IDLE) > 0 ? get(TAXED_IDLE) * idle / get(IDLE) : idle)
        .build();
  }
}
