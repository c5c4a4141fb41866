package dev.oikos.learning.policy;

import dev.oikos.economy.Column;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Life;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.News;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Technology;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.model.Event;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The variables that a policy can observe. Each constant defines one completely: its name, where
 * its value comes from, when it is observed by default, and how it is scaled to a spread of about
 * one. Those observed by default enter a network in this order.
 */
public enum Observable {
  CAPITAL(new Own(Column.CAPITAL), (self, in) -> true, (self, in) -> in.capitalScaling()),
  LABOUR(
      new Own(Column.LABOUR),
      (self, in) -> in.labourVaries(),
      (self, in) ->
          in.economy().labour() instanceof Labour.Given given
              ? Scaling.linear(given.hours(), given.hours())
              : Scaling.linear(
                  in.steady().labour(), in.steady().labour() * (in.representative() ? 0.3 : 1))),
  AGGREGATE_CAPITAL(
      new OfMarket(market -> market.prices().capital()),
      (self, in) -> in.several(),
      (self, in) -> Scaling.logarithmic(in.steady().prices().capital(), 0.01, 0.3)),
  /**
   * L is observed where it carries information of its own: where labour is chosen, where technology
   * does not distinguish good times from bad, and where it reflects other households' productivity
   * shocks.
   */
  AGGREGATE_LABOUR(
      new OfMarket(market -> market.prices().labour()),
      (self, in) ->
          in.several()
              && (in.economy().labourIsChosen()
                  || (in.drawn()
                      ? in.labourIsNoisy()
                      : in.technology().spread() == 0 || in.varies(Column.PRODUCTIVITY_SHOCK))),
      (self, in) -> Scaling.logarithmic(in.steady().prices().labour(), 0.01, 0.3)),
  TECHNOLOGY(
      new OfMarket(market -> market.prices().technology()),
      (self, in) -> !(in.technology() instanceof Technology.Constant),
      (self, in) -> {
        double least = in.technology() instanceof Technology.Ar1 ? 0.05 : 0.01;
        double spread = Math.max(least, 2 * in.technology().spread());
        return Scaling.logarithmic(in.technology().restingLevel(), 0, spread);
      }),
  CAPITAL_PRODUCTIVITY(new Own(Column.CAPITAL_PRODUCTIVITY)),
  LABOUR_PRODUCTIVITY(
      new Own(Column.LABOUR_PRODUCTIVITY),
      (self, in) -> in.varies(self, true),
      (self, in) ->
          in.range(self, true).getMax() > 4 * in.range(self, true).getMin()
              ? Scaling.logarithmic(in.steady().prices().labour() / in.steady().labour(), 0.003, 2)
              : in.overItsRange(self)),
  PRODUCTIVITY_SHOCK(
      new Own(Column.PRODUCTIVITY_SHOCK),
      (self, in) -> in.varies(self, true),
      (self, in) -> in.shockScaling()),
  /**
   * Which set of risks a household faces, where types differ in them. The current value of a shock
   * does not reveal the process that it follows.
   */
  RISK_GROUP(new Own(Column.RISK_GROUP)),
  DISCOUNT(new Own(Column.DISCOUNT)),
  LEISURE_WEIGHT(new OfPreferences(Preferences::leisureWeight)),
  RISK_AVERSION(new OfPreferences(Preferences::riskAversion)),
  TECHNOLOGY_SHIFT(new OfShifts(Shifts::technology)),
  LABOUR_SHIFT(new OfShifts(Shifts::labour)),
  CAPITAL_SHIFT(new OfShifts(Shifts::capital)),
  LABOUR_TAX(FiscalInstrument.LABOUR_TAX),
  PROGRESSIVITY(FiscalInstrument.PROGRESSIVITY),
  CAPITAL_TAX(FiscalInstrument.CAPITAL_TAX),
  SPENDING(FiscalInstrument.SPENDING),
  NEWS_SOON(News::soon, 1),
  NEWS_AHEAD(News::ahead, 1),
  /** Lets households tell which of several announced events they are waiting for. */
  NEWS_WHICH(News::which, 2),
  NEWS_FAR(News::far),
  NEWS_PAST(News::past),
  AGE(new Own(Column.AGE), (self, in) -> in.model().hasLife(), (self, in) -> in.overItsRange(self)),
  /** Near the end of life, and of work, each period matters more than age itself would show. */
  PERIODS_LEFT(
      new OfAge(Life::periodsLeft),
      (self, in) -> in.model().hasLife(),
      (self, in) -> in.overItsLogs(self, 0)),
  PERIODS_TO_WORK(
      new OfAge(Life::periodsToWork),
      (self, in) -> in.model().hasLife(),
      (self, in) -> in.overItsLogs(self, 0.5)),
  PENSION(FiscalInstrument.PENSION),
  ESTATE_TAX(FiscalInstrument.ESTATE_TAX),
  /** The share of output to which the public debt tends. */
  DEBT(FiscalInstrument.DEBT),
  /** The share of output that the public debt is. */
  DEBT_RATIO(
      new OfMarket(market -> market.prices().debtRatio()),
      (self, in) -> in.hasDebt() && !in.owesAllTheDebt(),
      (self, in) -> in.debtScaling()),
  /**
   * The public debt itself, for a lone household. It pays all the taxes that serve the debt, so a
   * policy that observes this sees its capital net of the debt, and chooses a share of its
   * resources net of the next period's.
   */
  PUBLIC_DEBT(
      new OfMarket(market -> market.prices().accounts().debt().owed()),
      (self, in) -> in.hasDebt() && in.owesAllTheDebt(),
      (self, in) ->
          in.faintIfNeutral(Scaling.linear(0, in.debtScaling().spread() * in.steady().output())));

  /** Where a variable's value comes from. */
  sealed interface Source {}

  record Own(Column column) implements Source {}

  record OfAge(ToDoubleBiFunction<Life, Double> value) implements Source {}

  record OfMarket(ToDoubleFunction<MarketView> value) implements Source {}

  record OfPreferences(ToDoubleFunction<Preferences> value) implements Source {}

  /**
   * A factor by which events have scaled the economy. Without it, households could mistake a
   * lasting event for a passing shock.
   */
  record OfShifts(ToDoubleFunction<Shifts> value) implements Source {}

  record OfRates(FiscalInstrument instrument) implements Source {}

  record OfNews(ToDoubleFunction<News> value) implements Source {}

  final Source source;
  final BiPredicate<Observable, InputDefaults> byDefault;
  final BiFunction<Observable, InputDefaults, Scaling> scaling;

  /** Observed where it varies, and scaled over its range. */
  Observable(Source source) {
    this(source, (self, in) -> in.varies(self, true), (self, in) -> in.overItsRange(self));
  }

  /** Observed where events or a plug-in government move it. */
  Observable(FiscalInstrument instrument) {
    this(
        new OfRates(instrument),
        (self, in) -> in.economy().government().sets(instrument) && in.varies(self, true),
        (self, in) ->
            instrument == FiscalInstrument.DEBT
                ? in.faintIfNeutral(in.overItsRange(self))
                : in.overItsRange(self));
  }

  /**
   * A variable of news, observed if households know of at least so many events before they happen.
   */
  Observable(ToDoubleFunction<News> value, int events) {
    this(
        new OfNews(value),
        (self, in) -> in.model().events().stream().filter(Event::awaitedAtAll).count() >= events,
        (self, in) -> Scaling.linear(0, 1));
  }

  /** A further variable of news, for learners that draw their own states. */
  Observable(ToDoubleFunction<News> value) {
    this(
        new OfNews(value),
        (self, in) -> in.drawn() && in.model().events().stream().anyMatch(Event::awaitedAtAll),
        (self, in) -> Scaling.linear(0, 1));
  }

  Observable(
      Source source,
      BiPredicate<Observable, InputDefaults> byDefault,
      BiFunction<Observable, InputDefaults, Scaling> scaling) {
    this.source = source;
    this.byDefault = byDefault;
    this.scaling = scaling;
  }

  /** The household's own column that it is; null if all in a market see the same value. */
  public @Nullable Column ownColumn() {
    return source instanceof Own own ? own.column : null;
  }

  /** Whether it follows from a household's age and its type's life. */
  public boolean followsFromAge() {
    return source instanceof OfAge;
  }

  /** Its value, if it {@link #followsFromAge}. Without a life it is 1. */
  public double atAge(@Nullable Life life, double age) {
    return life == null ? 1 : ((OfAge) source).value.applyAsDouble(life, age);
  }

  /** Whether all the households of a market see the same value. */
  public boolean isOfMarket() {
    return !(source instanceof Own || source instanceof OfAge || source instanceof OfPreferences);
  }

  /**
   * The value that all households of a type see in a market, unless it is an {@link #ownColumn}.
   */
  public double common(MarketView market, Preferences preferences) {
    return source instanceof OfPreferences ? ofPreferences(preferences) : ofMarket(market);
  }

  /** Its value, if it is one of a type's preferences. */
  public double ofPreferences(Preferences preferences) {
    return ((OfPreferences) source).value.applyAsDouble(preferences);
  }

  /** Its value, if all the households of a market see the same. */
  public double ofMarket(MarketView market) {
    if (source instanceof OfMarket of) {
      return of.value.applyAsDouble(market);
    }
    if (source instanceof OfRates of) {
      return of.instrument.of(market.prices().rates());
    }
    return source instanceof OfNews of
        ? of.value.applyAsDouble(market.news())
        : ((OfShifts) source).value.applyAsDouble(market.shifts());
  }

  /**
   * Whether it is a characteristic in which households can differ, other than capital and labour.
   */
  public boolean isTrait() {
    return source instanceof OfPreferences
        || (source instanceof Own own && Column.TRAITS.contains(own.column));
  }

  /**
   * Its value in an economy without events, for a variable that only describes events. Empty for
   * any other.
   */
  public OptionalDouble withoutEvents() {
    return source instanceof OfShifts
        ? OptionalDouble.of(1)
        : source instanceof OfNews ? OptionalDouble.of(0) : OptionalDouble.empty();
  }

  /** Whether it tells of changes to come. */
  public boolean isNews() {
    return source instanceof OfNews && this != NEWS_PAST;
  }

  /** Whether it can be below zero in any economy. */
  public boolean signed() {
    return source instanceof OfRates of
        ? of.instrument.signed()
        : this == NEWS_WHICH || this == DEBT_RATIO || this == PUBLIC_DEBT;
  }

  /** The variable by which this one is {@link #qualified}, in a policy that observes both. */
  Optional<Observable> qualifier() {
    return switch (this) {
      case TECHNOLOGY -> Optional.of(TECHNOLOGY_SHIFT);
      case PRODUCTIVITY_SHOCK -> Optional.of(PERIODS_TO_WORK);
      case CAPITAL -> Optional.of(PUBLIC_DEBT);
      default -> Optional.empty();
    };
  }

  /**
   * Technology is taken relative to what events did to it, and capital net of the public debt. The
   * shock of the retired, which no longer matters, is taken as 1.
   */
  double qualified(double value, double qualifier) {
    return switch (this) {
      case TECHNOLOGY -> value / qualifier;
      case CAPITAL -> value - qualifier;
      default -> qualifier == 0 ? 1 : value;
    };
  }

  /** The name in files. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static List<String> columns() {
    return Arrays.stream(values()).map(Observable::column).toList();
  }

  /** Finds a variable by its name, written with hyphens or underscores. */
  public static Optional<Observable> named(String name) {
    int position = columns().indexOf(name.replace('-', '_'));
    return position < 0 ? Optional.empty() : Optional.of(values()[position]);
  }
}
