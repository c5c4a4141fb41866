package dev.oikos.economy;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Rates;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Declares each of a government's {@link Rates}. Its key in scenarios and events, the checks on a
 * plug-in, its place in checkpoints, policies and tables, and for a tax what it raises, all follow
 * from its line here.
 */
public enum FiscalInstrument {
  LABOUR_TAX("Labour tax", Rates::labourTax, Bounds.open(-1, 1), Scope.ALWAYS, new TaxBase.Pay()),
  PROGRESSIVITY(
      "Progressivity", Rates::progressivity, new Bounds(0, true, 1, false), Scope.ALWAYS, null),
  CAPITAL_TAX(
      "Capital tax", Rates::capitalTax, Bounds.open(-1, 1), Scope.ALWAYS, new TaxBase.Returns()),
  SPENDING("Spending", Rates::spending, new Bounds(0, true, 1, false), Scope.ALWAYS, null),
  PENSION("Pension", Rates::pension, Bounds.closed(0, 100), Scope.WITH_LIFE, null),
  /** The living do not pay it, so it has no base: the market counts it among the estates. */
  ESTATE_TAX("Estate tax", Rates::estateTax, Bounds.closed(0, 1), Scope.WITH_LIFE, null),
  DEBT("Public debt", Rates::debt, Bounds.closed(-1000, 1000), Scope.WHERE_NAMED, null),
  WEALTH_TAX(
      "Wealth tax",
      Rates::wealthTax,
      new Bounds(0, true, 1, false),
      Scope.WHERE_NAMED,
      new TaxBase.CapitalAbove(Rates::wealthTaxExemption)),
  WEALTH_TAX_EXEMPTION(
      "Wealth tax exemption",
      Rates::wealthTaxExemption,
      Bounds.closed(0, 1e15),
      Scope.WHERE_NAMED,
      null);

  public static final List<FiscalInstrument> ALL = List.of(values());

  /** Those that have a base, and so a revenue. */
  public static final List<FiscalInstrument> TAXES =
      ALL.stream().filter(each -> each.base != null).toList();

  /** The taxes whose base is a {@link TaxBase.Holding}. */
  public static final List<FiscalInstrument> LEVIES =
      TAXES.stream().filter(each -> each.base instanceof TaxBase.Holding).toList();

  /**
   * The largest size that {@link #clip} leaves a rate, since 1 and −1 are themselves not allowed.
   */
  private static final double NEAREST = 0.99;

  /** Which economies have an instrument. The others have no key, column or observation for it. */
  public enum Scope {
    ALWAYS,
    /** Those whose households age. */
    WITH_LIFE,
    /** Those whose scenario names it, in the government's section or in an event. */
    WHERE_NAMED
  }

  private final String title;
  private final ToDoubleFunction<Rates> value;
  private final Bounds bounds;
  private final Scope scope;
  private final @Nullable TaxBase base;

  FiscalInstrument(
      String title,
      ToDoubleFunction<Rates> value,
      Bounds bounds,
      Scope scope,
      @Nullable TaxBase base) {
    this.title = title;
    this.value = value;
    this.bounds = bounds;
    this.scope = scope;
    this.base = base;
  }

  /** The rates with a value for each instrument. It asks for them in their order. */
  public static Rates rates(ToDoubleFunction<FiscalInstrument> value) {
    return new Rates(
        value.applyAsDouble(LABOUR_TAX),
        value.applyAsDouble(PROGRESSIVITY),
        value.applyAsDouble(CAPITAL_TAX),
        value.applyAsDouble(SPENDING),
        value.applyAsDouble(PENSION),
        value.applyAsDouble(ESTATE_TAX),
        value.applyAsDouble(DEBT),
        value.applyAsDouble(WEALTH_TAX),
        value.applyAsDouble(WEALTH_TAX_EXEMPTION));
  }

  public double of(Rates rates) {
    return value.applyAsDouble(rates);
  }

  public Rates set(Rates rates, double to) {
    return rates(each -> each == this ? to : each.of(rates));
  }

  /** Its key in a scenario. */
  public String key() {
    return "government." + TextFormat.keyword(this);
  }

  /** Its name in tables, in a policy's observations, and in Python. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return title;
  }

  public Scope scope() {
    return scope;
  }

  /**
   * Whether it is of the scope {@link Scope#WHERE_NAMED}, and some keys name it. A key that extends
   * another, as {@code debt-speed} does {@code debt}, qualifies that one, and each brings the
   * other.
   */
  public boolean isBroughtBy(List<String> keys) {
    return scope == Scope.WHERE_NAMED
        && keys.stream()
            .anyMatch(
                other ->
                    other.equals(key())
                        || other.startsWith(key() + "-")
                        || key().startsWith(other + "-"));
  }

  /** What it falls on, if it is one of the {@link #TAXES}. */
  public TaxBase base() {
    return requireNonNull(base, title);
  }

  /** What it falls on, if it is one of the {@link #LEVIES}. */
  public TaxBase.Holding holding() {
    return (TaxBase.Holding) base();
  }

  /** The values that a scenario or a government may give it. */
  public Bounds bounds() {
    return bounds;
  }

  /** Whether it may be negative, which makes a tax a subsidy, and a debt a fund. */
  public boolean signed() {
    return bounds.least() < 0;
  }

  public double clip(double wanted) {
    return Portable.clamp(
        wanted,
        bounds.withLeast() ? bounds.least() : -NEAREST,
        bounds.withMost() ? bounds.most() : NEAREST);
  }
}
