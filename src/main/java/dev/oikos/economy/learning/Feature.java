package dev.oikos.economy.learning;

import dev.oikos.economy.Column;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Life;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.News;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Shifts;
import dev.oikos.economy.Technology;
import dev.oikos.economy.households.Batch;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.policy.Input;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A variable that a household's policy can observe. Each is defined here completely: its name,
 * where its value comes from, when it is observed by default, and how it is scaled to a spread of
 * about one.
 */
public final class Feature {
  public static final Feature CAPITAL =
      own(Column.CAPITAL).where(in -> true).scaled(InputDefaults::capitalScaling);
  public static final Feature LABOUR =
      own(Column.LABOUR).where(InputDefaults::labourVaries).scaled(InputDefaults::labourScaling);
  public static final Feature AGGREGATE_CAPITAL =
      price("aggregate_capital", Prices::capital)
          .where(InputDefaults::several)
          .scaled(in -> Scaling.logarithmic(in.steady().prices().capital(), 0.01, 0.3));
  public static final Feature TECHNOLOGY =
      price("technology", Prices::technology)
          .where(in -> !(in.technology() instanceof Technology.Constant))
          .scaled(InputDefaults::technologyScaling);
  static final Feature CAPITAL_PRODUCTIVITY = own(Column.CAPITAL_PRODUCTIVITY);
  static final Feature LABOUR_PRODUCTIVITY =
      own(Column.LABOUR_PRODUCTIVITY).scaled(InputDefaults::productivityScaling);
  static final Feature PRODUCTIVITY_SHOCK =
      own(Column.PRODUCTIVITY_SHOCK).scaled(InputDefaults::shockScaling);

  /** The value of a shock does not reveal the process that it follows, where types differ in it. */
  private static final Feature RISK_GROUP = own(Column.RISK_GROUP);

  public static final Feature DISCOUNT = own(Column.DISCOUNT);
  private static final Feature TECHNOLOGY_SHIFT =
      new Feature("technology_shift", new OfShifts(Shifts::technology));

  /** Lets households tell which of several announced events they are waiting for. */
  private static final Feature NEWS_WHICH = news("which", News::which, in -> in.awaited() > 1);

  private static final Feature NEWS_PAST = news("past", News::past, InputDefaults::drawsAmidNews);
  public static final Feature AGE = own(Column.AGE).where(in -> in.model().hasLife());

  // Near the end of life, and of work, each period matters more than age itself would show.
  static final Feature PERIODS_LEFT = ofAge("periods_left", Life::periodsLeft, 0);
  private static final Feature PERIODS_TO_WORK = ofAge("periods_to_work", Life::periodsToWork, 0.5);

  /** The share of output to which the public debt tends. */
  static final Feature DEBT =
      rate(FiscalInstrument.DEBT).scaled(in -> in.faintIfNeutral(in.overItsRange(Feature.DEBT)));

  /** The share of output that the public debt is. */
  static final Feature DEBT_RATIO =
      price("debt_ratio", Prices::debtRatio)
          .where(in -> in.hasDebt() && !in.owesAllTheDebt())
          .scaled(InputDefaults::debtScaling);

  /**
   * The public debt itself, for a lone household. It pays all the taxes that serve the debt, so a
   * policy that observes this sees its capital net of the debt, and chooses a share of its
   * resources net of the next period's.
   */
  public static final Feature PUBLIC_DEBT =
      price("public_debt", prices -> prices.accounts().debt().owed())
          .where(in -> in.hasDebt() && in.owesAllTheDebt())
          .scaled(
              in ->
                  in.faintIfNeutral(
                      Scaling.linear(0, in.debtScaling().spread() * in.steady().output())));

  /** Those that are observed by default enter a network in this order. */
  public static final List<Feature> ALL =
      Stream.of(
              Stream.of(
                  CAPITAL,
                  LABOUR,
                  AGGREGATE_CAPITAL,
                  price("aggregate_labour", Prices::labour)
                      .where(InputDefaults::labourIsInformative)
                      .scaled(in -> Scaling.logarithmic(in.steady().prices().labour(), 0.01, 0.3)),
                  TECHNOLOGY,
                  CAPITAL_PRODUCTIVITY,
                  LABOUR_PRODUCTIVITY,
                  PRODUCTIVITY_SHOCK,
                  RISK_GROUP,
                  DISCOUNT,
                  new Feature("leisure_weight", new OfPreferences(Preferences::leisureWeight)),
                  new Feature("risk_aversion", new OfPreferences(Preferences::riskAversion)),
                  TECHNOLOGY_SHIFT,
                  new Feature("labour_shift", new OfShifts(Shifts::labour)),
                  new Feature("capital_shift", new OfShifts(Shifts::capital))),
              rates(false),
              Stream.of(
                  news("soon", News::soon, in -> in.awaited() > 0),
                  news("ahead", News::ahead, in -> in.awaited() > 0),
                  NEWS_WHICH,
                  news("far", News::far, InputDefaults::drawsAmidNews),
                  NEWS_PAST,
                  AGE,
                  PERIODS_LEFT,
                  PERIODS_TO_WORK),
              rates(true),
              Stream.of(DEBT_RATIO, PUBLIC_DEBT))
          .flatMap(part -> part)
          .toList();

  /** For a feature that is {@link #qualified} by another, that other. */
  private static final Map<Feature, Feature> QUALIFIERS =
      Map.of(
          TECHNOLOGY, TECHNOLOGY_SHIFT, CAPITAL, PUBLIC_DEBT, PRODUCTIVITY_SHOCK, PERIODS_TO_WORK);

  /** Where a feature's value comes from. */
  sealed interface Source {}

  record Own(Column column) implements Source {}

  record OfAge(ToDoubleBiFunction<Life, Double> value) implements Source {}

  record OfPreferences(ToDoubleFunction<Preferences> value) implements Source {}

  record OfPrices(ToDoubleFunction<Prices> value) implements Source {}

  /**
   * A factor by which events have scaled the economy. Without it, households could mistake a
   * lasting event for a passing shock.
   */
  record OfShifts(ToDoubleFunction<Shifts> value) implements Source {}

  record OfRates(FiscalInstrument instrument) implements Source {}

  record OfNews(ToDoubleFunction<News> value) implements Source {}

  private final String name;
  final Source source;

  // Unless its definition says otherwise, it is observed where it varies, and scaled over its
  // range.
  Predicate<InputDefaults> byDefault = in -> in.varies(this, true);
  Function<InputDefaults, Scaling> scaling = in -> in.overItsRange(this);

  private Feature(String name, Source source) {
    this.name = name;
    this.source = source;
  }

  private Feature where(Predicate<InputDefaults> observed) {
    byDefault = observed;
    return this;
  }

  private Feature scaled(Function<InputDefaults, Scaling> by) {
    scaling = by;
    return this;
  }

  private static Feature own(Column column) {
    return new Feature(nameOf(column), new Own(column));
  }

  private static Feature price(String name, ToDoubleFunction<Prices> value) {
    return new Feature(name, new OfPrices(value));
  }

  private static Feature ofAge(String name, ToDoubleBiFunction<Life, Double> value, double offset) {
    Feature feature = new Feature(name, new OfAge(value));
    return feature.where(in -> in.model().hasLife()).scaled(in -> in.overItsLogs(feature, offset));
  }

  private static Feature news(
      String name, ToDoubleFunction<News> value, Predicate<InputDefaults> observed) {
    return new Feature("news_" + name, new OfNews(value))
        .where(observed)
        .scaled(in -> Scaling.NONE);
  }

  /** The rates that only some economies have, or the others. */
  private static Stream<Feature> rates(boolean optional) {
    return FiscalInstrument.ALL.stream()
        .filter(instrument -> (instrument.scope() != FiscalInstrument.Scope.ALWAYS) == optional)
        .map(instrument -> instrument == FiscalInstrument.DEBT ? DEBT : rate(instrument));
  }

  /** A rate is observed where events or a plug-in government move it. */
  private static Feature rate(FiscalInstrument instrument) {
    Feature rate = new Feature(nameOf(instrument), new OfRates(instrument));
    return rate.where(in -> in.economy().government().sets(instrument) && in.varies(rate, true));
  }

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The name in files. */
  public String name() {
    return name;
  }

  public static List<String> names() {
    return ALL.stream().map(Feature::name).toList();
  }

  /** Finds a feature by its name, written with hyphens or underscores. */
  public static Optional<Feature> named(String name) {
    String plain = name.replace('-', '_');
    return ALL.stream().filter(feature -> feature.name.equals(plain)).findFirst();
  }

  /** What a policy with these inputs observes. */
  public static List<Feature> of(List<Input> inputs) {
    return inputs.stream().map(input -> named(input.name()).orElseThrow()).toList();
  }

  /** Its value in every row: one of the batch's own arrays, or else the spare one, filled. */
  public double[] read(Batch batch, double[] spare) {
    return read(batch, segment -> ofMarket(batch.market(segment)), spare);
  }

  /** Its value in one row, which lies in the given segment. */
  double read(Batch batch, int segment, int row) {
    if (source instanceof Own own) {
      return batch.get(own.column)[row];
    } else if (source instanceof OfPreferences of) {
      return of.value.applyAsDouble(batch.preferences(row));
    }
    return isOfMarket() ? ofMarket(batch.market(segment)) : atAge(batch.life(row), batch.age[row]);
  }

  /** Its value in every row, given the value in each segment's market if it {@link #isOfMarket}. */
  double[] read(HouseholdArrays households, IntToDoubleFunction inMarket, double[] spare) {
    if (source instanceof Own own) {
      return households.get(own.column);
    }
    if (followsFromAge()) {
      for (int row = 0, end = households.rows(); row < end; row++) {
        spare[row] = atAge(households.life(row), households.age[row]);
      }
      return spare;
    }
    for (int segment = 0; segment < households.segments(); segment++) {
      int first = households.start(segment);
      double value =
          source instanceof OfPreferences of
              ? of.value.applyAsDouble(households.preferences(first))
              : inMarket.applyAsDouble(segment);
      Arrays.fill(spare, first, households.end(segment), value);
    }
    return spare;
  }

  /** Whether it follows from a household's age and its type's life. */
  boolean followsFromAge() {
    return source instanceof OfAge;
  }

  /** Its value, if it {@link #followsFromAge}. In a life without end it is 1. */
  double atAge(Life life, double age) {
    return life.ends() ? ((OfAge) source).value.applyAsDouble(life, age) : 1;
  }

  /** Whether all the households of a market see the same value. */
  boolean isOfMarket() {
    return !(source instanceof Own || source instanceof OfAge || source instanceof OfPreferences);
  }

  /** Its value, if it {@link #isOfMarket}. */
  double ofMarket(MarketView market) {
    if (source instanceof OfPrices of) {
      return of.value.applyAsDouble(market.prices());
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

  /** Whether it tells of changes to come. */
  public boolean isNews() {
    return source instanceof OfNews && this != NEWS_PAST;
  }

  /** Whether it can be below zero in any economy. */
  boolean signed() {
    return source instanceof OfRates of
        ? of.instrument.signed()
        : this == NEWS_WHICH || this == DEBT_RATIO || this == PUBLIC_DEBT;
  }

  /** The feature by which this one is {@link #qualified}, in a policy that observes both. */
  Optional<Feature> qualifier() {
    return Optional.ofNullable(QUALIFIERS.get(this));
  }

  /**
   * Technology is taken relative to what events did to it, and capital net of the public debt. The
   * shock of the retired, which no longer matters, is taken as 1.
   */
  double qualified(double value, double qualifier) {
    if (this == TECHNOLOGY) {
      return value / qualifier;
    }
    return this == CAPITAL ? value - qualifier : qualifier == 0 ? 1 : value;
  }

  @Override
  public String toString() {
    return name;
  }
}
