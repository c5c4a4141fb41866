package dev.oikos.economy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * One of the sums over households that the market needs. A {@link Supply} has a number for each.
 *
 * @param place its position among {@link #ALL}
 * @param name under which checkpoints store it, and which therefore must stay
 */
public record MarketSum(int place, String name, Unit unit) {
  private static final List<MarketSum> DECLARED = new ArrayList<>();

  /** Of κ k. */
  public static final MarketSum EFFECTIVE_CAPITAL = declare("effective_capital", Unit.CAPITAL);

  /** Of λ e ℓ, which is L. */
  public static final MarketSum EFFECTIVE_LABOUR = declare("effective_labour", Unit.LABOUR);

  /** Of k, which includes the public debt that households hold. */
  public static final MarketSum CAPITAL = declare("capital", Unit.CAPITAL);

  /** Of the unemployed's λ e, on which their benefit is paid. */
  public static final MarketSum IDLE = declare("idle", Unit.LABOUR);

  public static final MarketSum UNEMPLOYED = declare("unemployed", Unit.HOUSEHOLDS);

  /** Of (λ e ℓ)^(1−p), on which a progressive tax falls. It is unused where p is 0. */
  public static final MarketSum TAXED_LABOUR = declare("taxed_labour", Unit.TAXED_LABOUR);

  /** Of the unemployed's (λ e)^(1−p). */
  public static final MarketSum TAXED_IDLE = declare("taxed_idle", Unit.TAXED_LABOUR);

  public static final MarketSum RETIRED = declare("retired", Unit.HOUSEHOLDS);

  /** Of the retired's λ, on which their pension is paid. */
  public static final MarketSum PENSIONABLE = declare("pensionable", Unit.LABOUR);

  /** Of the retired's λ^(1−p). */
  public static final MarketSum TAXED_PENSIONABLE = declare("taxed_pensionable", Unit.TAXED_LABOUR);

  /** Of what the dead left to the government, which stays invested for this period. */
  public static final MarketSum ESTATES = declare("estates", Unit.CAPITAL);

  /** Of the capital that those who left the sample took with them. */
  public static final MarketSum CARRIED_OFF = declare("capital_carried_off", Unit.CAPITAL);

  /** Of the estates as they were to be expected, before it was drawn who dies. */
  public static final MarketSum EXPECTED_ESTATES = declare("expected_estates", Unit.CAPITAL);

  private static final Map<TaxBase, MarketSum> TAX_BASES =
      FiscalInstrument.LEVIES.stream()
          .collect(
              Collectors.toMap(
                  FiscalInstrument::base, tax -> declare(tax.column() + "_base", Unit.CAPITAL)));

  public static final List<MarketSum> ALL = List.copyOf(DECLARED);
  public static final List<String> NAMES = ALL.stream().map(MarketSum::name).toList();

  /** What a sum is counted in, and so what it grows with. */
  public enum Unit {
    CAPITAL,
    LABOUR,
    /** Labour to the power 1 − p. */
    TAXED_LABOUR,
    HOUSEHOLDS
  }

  private static MarketSum declare(String name, Unit unit) {
    MarketSum sum = new MarketSum(DECLARED.size(), name, unit);
    DECLARED.add(sum);
    return sum;
  }

  /** The sum of a levy's base. */
  public static MarketSum of(TaxBase.Holding base) {
    return Objects.requireNonNull(TAX_BASES.get(base));
  }

  /** How many of {@link #ALL} a model's households hand in. The later ones are always zero. */
  public static int handedIn(Model model) {
    boolean more = model.hasLife() || !model.economy().government().levies().isEmpty();
    return more ? ALL.size() : RETIRED.place;
  }

  /** Those on which a model's prices can depend, and which a solver must therefore find. */
  public static List<MarketSum> priced(Model model) {
    List<MarketSum> priced =
        new ArrayList<>(ALL.subList(0, model.hasLife() ? CARRIED_OFF.place : RETIRED.place));
    model.economy().government().levies().forEach(tax -> priced.add(of(tax.holding())));
    return priced;
  }
}
