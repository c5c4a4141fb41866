package dev.oikos.economy.summary;

import dev.oikos.economy.Model;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.measures.Moments;
import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.observers.Decades;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.HouseholdStatistics;
import dev.oikos.economy.results.Needs;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figure.Kind;
import dev.oikos.output.summary.Figure.Shown;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.Digits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Declares the figures of the built-in economy. Those that are the mean of a table's column follow
 * from that column's declaration, and only the others are listed here.
 */
public final class EconomyFigures {
  public static final String CAPITAL = "mean_aggregate_capital";
  public static final String GINI = "gini_capital";
  public static final String MPC = "mpc";
  static final String NEIGHBOUR_CORRELATION = "neighbour_correlation";
  static final String PUBLIC_DEBT = "public_debt";

  /** The mean of k, which includes the public debt that households hold. */
  static final String ASSETS = "mean_assets";

  /** The age to which a newborn household can expect to live, as a mean over the types. */
  static final String LIFE_EXPECTANCY = "life_expectancy";

  /** The lasting change in consumption that is worth as much as the events, to all or to a type. */
  public static final String WELFARE = "welfare_effect";

  /** By capital when the first event became known, with the poorest first. */
  public static final String BY_FIFTH = "welfare_effect_by_fifth";

  /** For each decade of age at the first news, by its first age. */
  public static final String BY_AGE = "welfare_effect_by_age";

  /** The effect on those who are born in the long run. */
  public static final String NEWBORN = "welfare_effect_newborn";

  /** The share of households who expect to gain from the events. */
  public static final String WINNERS = "winners";

  /** The mean of the welfare effect on each household. */
  public static final String MEAN_OWN_WELFARE = "mean_own_welfare_effect";

  /** A type's mean of |ĉ / optimal ĉ − 1|, or the largest of the types'. */
  public static final String POLICY_GAP = "policy_gap";

  /** The largest relative gap in c + k′ + spending = Y + (1−δ) k over all periods. */
  public static final String RESOURCE_RESIDUAL = "resource_residual";

  /** The period from which the economy had no capital until the end of the run, if it lost it. */
  public static final String CAPITAL_GONE_FROM = "capital_gone_from";

  public static final String HP_SMOOTHING = "hp_smoothing";
  public static final String IMPULSE_SIZE = "impulse_size";

  /** The impulse response has a table of its own, and no key in the summary. */
  public static final String IMPULSE = "impulse";

  public static final String LAW_OF_MOTION = "law_of_motion";
  public static final String MOMENTS = "moments";
  public static final String MOMENTS_HP = "moments_hp";
  public static final String RECORDED = "recorded";
  public static final String TYPES = "types";

  /** The steady consumption that, at the steady state's hours, gives a type's mean utility. */
  public static final String LIVING_STANDARD = "consumption_equivalent";

  /** The steady consumption that would give a type's discounted utility from period 0. */
  public static final String LIFETIME = "lifetime_consumption_equivalent";

  /** The share of consumption that a type's behaviour costs it, against the best response. */
  public static final String WELFARE_LOSS = "welfare_loss";

  static final String CAPITAL_GAP = "capital_gap";

  /** The tables whose columns declare the means of the whole economy. */
  static final List<Table> OVERALL =
      List.of(Tables.AGGREGATES, Tables.DISTRIBUTION, Tables.NEIGHBOURS);

  /** The figures that each of the {@link #TYPES} has. */
  public static final List<Figure> OF_A_TYPE =
      Stream.concat(
              Tables.TYPES.figures().stream(),
              Stream.of(
                  Figure.mean(LIVING_STANDARD, "Long-run living standard", Digits.AMOUNT),
                  Figure.of(Kind.EFFECT, WELFARE),
                  Figure.of(Kind.WHOLE_RUN, LIFETIME),
                  Figure.of(Kind.DIAGNOSTIC, POLICY_GAP),
                  Figure.of(Kind.DIAGNOSTIC, CAPITAL_GAP),
                  Figure.of(Kind.DIAGNOSTIC, WELFARE_LOSS)))
          .toList();

  private EconomyFigures() {}

  /**
   * The figures that have keys of their own in a summary.
   *
   * @param alone whether there is only one household, whose inequality is worth no line
   * @param debt whether there is a public debt, so that titles must say whose capital is meant
   */
  static List<Figure> overall(boolean alone, boolean debt) {
    Stream<Figure> others =
        Stream.of(
            Figure.mean(ASSETS, "Households' assets", Digits.AMOUNT)
                .shown(debt ? Shown.ALWAYS : Shown.IN_SWEEPS)
                .needing(Needs.AGES_OR_DEBT),
            Figure.mean(LIFE_EXPECTANCY, "Life expectancy", Digits.AMOUNT).needing(Needs.AGES),
            Figure.of(Kind.EFFECT, WELFARE).inSweeps("Welfare effect (share)"),
            Figure.of(Kind.EFFECT, NEWBORN)
                .inSweeps("Effect on the newborn (share)")
                .needing(Needs.AGES),
            Figure.of(Kind.EXACT_EFFECT, WINNERS),
            Figure.of(Kind.EXACT_EFFECT, MEAN_OWN_WELFARE),
            Figure.of(Kind.WHOLE_RUN, CAPITAL_GONE_FROM)
                .titled("No capital from period", Digits.WHOLE)
                .shown(Shown.ALWAYS),
            Figure.of(Kind.WHOLE_RUN, HP_SMOOTHING),
            Figure.of(Kind.WHOLE_RUN, IMPULSE_SIZE),
            Figure.of(Kind.DIAGNOSTIC, POLICY_GAP).inSweeps("Policy gap"),
            Figure.of(Kind.DIAGNOSTIC, RESOURCE_RESIDUAL));
    return Stream.concat(
            OVERALL.stream()
                .flatMap(table -> table.figures().stream())
                .map(each -> fitted(each, alone, debt)),
            others)
        .toList();
  }

  private static Figure fitted(Figure figure, boolean alone, boolean debt) {
    String title =
        figure.key().equals(CAPITAL)
            ? "Firm's capital K"
            : figure.title().replace("of capital", "of assets");
    boolean ofInequality =
        HouseholdStatistics.OF_EVERYONE.stream()
            .anyMatch(
                each -> each.name().equals(figure.key()) && each.measure().isOfDistribution());
    Figure titled = debt ? figure.titled(title, figure.digits()) : figure;
    return alone && ofInequality && figure.isInSweeps() ? titled.shown(Shown.IN_SWEEPS) : titled;
  }

  /** What the summary of a run with some settings will hold. */
  public static Outline outline(Settings settings) {
    Model model = settings.model();
    List<Figure> all =
        new ArrayList<>(overall(model.households() == 1, model.economy().government().borrows()));
    for (TypeSpec type : model.types()) {
      OF_A_TYPE.forEach(each -> all.add(Figure.of(each.kind(), TYPES, type.name(), each.key())));
    }
    IntStream.range(0, Fifths.COUNT)
        .forEach(fifth -> all.add(Figure.of(Kind.EFFECT, BY_FIFTH, Integer.toString(fifth))));
    (model.hasLife()
            ? Decades.of(model).firstAges().mapToObj(Integer::toString)
            : Stream.of(Figure.ANY))
        .forEach(age -> all.add(Figure.of(Kind.EFFECT, BY_AGE, age).needing(Needs.AGES)));
    Stream.of(
            Stream.of(
                Figure.of(Kind.MEAN, RECORDED, Figure.ANY, "mean"),
                Figure.of(Kind.WHOLE_RUN, "resting_point", "consumption_fraction")
                    .called("resting_consumption_fraction")
                    .inSweeps("Resting consumption fraction"),
                Figure.of(Kind.WHOLE_RUN, "resting_point", "labour")
                    .called("resting_labour")
                    .inSweeps("Resting labour"),
                Figure.of(Kind.DIAGNOSTIC, "euler_error", "mean_abs")
                    .called("euler_error")
                    .inSweeps("Euler error"),
                Figure.of(Kind.DIAGNOSTIC, "timing", "train_seconds")
                    .called("train_seconds")
                    .inSweeps("Training (s)")),
            Figure.allOf(Moments.class, Kind.MEAN, MOMENTS),
            Figure.allOf(Moments.class, Kind.MEAN, MOMENTS_HP),
            Figure.allOf(Summary.class, Kind.DIAGNOSTIC))
        .forEach(some -> some.forEach(all::add));
    Settings.Simulation simulation = settings.simulation();
    return Outline.of(
        all, Needs.unmetBy(model), simulation.burnIn(), simulation.periods(), model.events());
  }

  /** Gives a place in the file to each figure that every summary has, even if it is not known. */
  static Figures inFull(Figures ofRun, Figures exact, Figures errors) {
    Figures figures = ofRun.with(RunSummary.EXACT, exact).with(RunSummary.STANDARD_ERROR, errors);
    Map<String, Figures> types = new LinkedHashMap<>(figures.part(TYPES).parts());
    types.replaceAll((name, own) -> unknown(OF_A_TYPE).orElse(own));
    Figures places = unknown(overall(false, false));
    for (String list : List.of(BY_FIFTH, RECORDED)) {
      places = places.with(list, Figures.list(List.of()));
    }
    for (String part :
        List.of(
            MOMENTS, MOMENTS_HP, RunSummary.EXACT, RunSummary.STANDARD_ERROR, "before", "after")) {
      places = places.with(part, Figures.NONE);
    }
    return places.orElse(figures.known()).with(TYPES, Figures.list(types));
  }

  private static Figures unknown(List<Figure> figures) {
    Map<String, Double> places = new LinkedHashMap<>();
    figures.stream()
        .filter(figure -> figure.needs().isEmpty())
        .forEach(figure -> places.put(figure.key(), Double.NaN));
    return Figures.of(places);
  }

  /** The figures that each type has, given its position. */
  static Figures ofTypes(Model model, IntFunction<Figures> own) {
    Map<String, Figures> types = new LinkedHashMap<>();
    model.types().forEach(type -> types.put(type.name(), own.apply(types.size())));
    return Figures.NONE.with(TYPES, Figures.list(types));
  }

  /**
   * The figures of welfare, which are no means.
   *
   * @param lastOfTypes each type's row of {@code types.csv} at the end of its future, by its name
   */
  static Figures ofWelfare(Model model, WelfareEffects welfare, Map<String, Row> lastOfTypes) {
    Map<String, Double> byAge = new LinkedHashMap<>();
    new TreeMap<>(welfare.byAge()).forEach((age, effect) -> byAge.put(age.toString(), effect));
    IntFunction<Figures> ofType =
        type -> {
          Row last = lastOfTypes.get(model.types().get(type).name());
          double lifetime = last == null ? Double.NaN : last.get(LIFETIME);
          return Figures.NONE.with(WELFARE, welfare.ofType(type)).with(LIFETIME, lifetime);
        };
    return ofTypes(model, ofType)
        .with(WELFARE, welfare.overall())
        .with(NEWBORN, welfare.newborn())
        .with(WINNERS, welfare.winners())
        .with(MEAN_OWN_WELFARE, welfare.meanOwn())
        .with(BY_FIFTH, Figures.list(welfare.byFifth()))
        .with(BY_AGE, Figures.of(byAge));
  }

  /** The welfare effects that some figures have. */
  static WelfareEffects welfare(Model model, Figures figures) {
    return new WelfareEffects(
        figures.get(WELFARE),
        List.copyOf(figures.part(BY_FIFTH).numbers().values()),
        model.types().stream().map(type -> figures.get(TYPES, type.name(), WELFARE)).toList(),
        figures.get(WINNERS),
        figures.get(MEAN_OWN_WELFARE),
        Summary.byAge(figures),
        figures.get(NEWBORN));
  }

  /** Whether a summary is of the built-in economy. */
  public static boolean describe(RunSummary summary) {
    return summary.figures().numbers().containsKey(CAPITAL);
  }
}
