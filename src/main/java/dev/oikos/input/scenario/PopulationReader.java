package dev.oikos.input.scenario;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Rates;
import dev.oikos.economy.Chain;
import dev.oikos.economy.Column;
import dev.oikos.economy.Demography;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Survey;
import dev.oikos.economy.TypeSpec;
import dev.oikos.input.survey.IdColumn;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.NameRule;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Shares;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code population} section into types with whole numbers of members. */
final class PopulationReader {
  static final int MOST_TYPES = 100_000;
  static final Bounds PRODUCTIVITY = Bounds.closed(0, 1e9);

  private static final int MOST_HOUSEHOLDS = 2_000_000_000;
  private static final Bounds CAPITAL = Bounds.closed(0, 1e15);

  final List<TypeSpec> types = new ArrayList<>();
  final List<Survey> surveys = new ArrayList<>();
  final SteadyStates steadyStates;
  final SteadyState steady;

  /** Null unless a file gives each household an id. */
  final @Nullable IdColumn ids;

  private final Section section;
  private final Economy economy;
  private final TraitsReader traits;
  private final List<Draft> drafts = new ArrayList<>();
  private @Nullable SurveyReader file;

  /** A type before the population's size and steady state are known. */
  private record Draft(
      String name,
      double share,
      double capitalProductivity,
      double labourProductivity,
      TraitsReader.OfType traits,
      Section section) {
    Draft with(double otherShare, double lambda) {
      return new Draft(name, otherShare, capitalProductivity, lambda, traits, section);
    }
  }

  PopulationReader(Section root, Economy economy, TraitsReader traits, Set<String> eventTypes) {
    section = root.section("population");
    this.economy = economy;
    this.traits = traits;
    section.expect("size", "initial-capital", "initial-labour");
    List<String> sorts = Stream.of("types", "grid", "file").filter(section::has).toList();
    section.finish();
    if (sorts.size() > 1) {
      throw section.problem(sorts.get(1), "cannot stand beside " + sorts.get(0) + ". Keep one");
    }
    // Keys are printed in the order in which they are first read. The size should come first,
    // though its default is known only below, where it is read again.
    section.count("size", 1, 1, Long.MAX_VALUE);
    SurveyedPay pay = null;
    if (section.has("file")) {
      Section keys = section.section("file");
      keys.expect(SurveyedPay.ADJUSTED);
      file = new SurveyReader(keys, eventTypes, traits.lives.common());
      pay = surveyed(file, keys);
    } else if (section.has("grid")) {
      grid(section.section("grid"));
    } else if (section.has("types")) {
      named();
    } else {
      draft("all", 1, 1, 1, SectionContext.blank());
    }
    ids = file == null ? null : file.ids;
    drafts.sort(Comparator.comparing(Draft::name));
    setLevelsOfPay();
    Preferences preferences =
        new Preferences(
            mean(draft -> draft.traits.preferences().discount()),
            mean(draft -> draft.traits.preferences().leisureWeight()),
            mean(draft -> draft.traits.preferences().riskAversion()));
    double kappa = mean(Draft::capitalProductivity);
    double lambda = mean(Draft::labourProductivity);
    Rates rates = economy.government().rates();
    steadyStates =
        new SteadyStates(
            new SteadyState.Representative(economy, rates, preferences, kappa, lambda, ageing()));
    steady = steadyStates.checked(section, GovernmentReader.blame(root.section("government")));
    populate(pay);
  }

  private void draft(String name, double share, double kappa, double lambda, Section own) {
    own.expectOnly(
        "preferences", "risk", LifeReader.KEY, "behaviour", "initial-capital", "initial-labour");
    drafts.add(new Draft(name, share, kappa, lambda, traits.of(own), own));
  }

  private void named() {
    Section all = section.section("types");
    List<String> names = all.keys();
    if (names.isEmpty() || names.size() > MOST_TYPES) {
      throw section.problem("types", "must hold 1 to " + TextFormat.count(MOST_TYPES) + " types");
    }
    for (String name : names) {
      if (!NameRule.allows(name)) {
        throw all.problem(name, "is not allowed: a type's name must be " + NameRule.WORDS);
      }
      Section own = all.section(name);
      double share = own.number("share", 1.0 / names.size(), Bounds.closed(0, 1));
      double kappa = own.number("capital-productivity", 1, PRODUCTIVITY);
      draft(name, share, kappa, own.number("labour-productivity", 1, PRODUCTIVITY), own);
    }
    SumToOne fit = SumToOne.of(shares());
    if (fit == SumToOne.EXACT) {
      return;
    }
    double total = drafts.stream().mapToDouble(Draft::share).reduce(0, Double::sum);
    List<String> shares =
        drafts.stream().map(d -> d.name + " " + TextFormat.brief(d.share)).toList();
    String sum =
        "has shares that add to %s (%s)"
            .formatted(TextFormat.rounded(total, 8), TextFormat.list(shares));
    fit.report(section, "types", sum);
    drafts.replaceAll(d -> d.with(d.share / total, d.labourProductivity));
  }

  private void grid(Section grid) {
    grid.expectOnly("capital-productivity", "labour-productivity");
    double[] kappas = axis(grid.section("capital-productivity"));
    double[] lambdas = axis(grid.section("labour-productivity"));
    int cells = kappas.length * lambdas.length;
    if (cells > MOST_TYPES) {
      throw grid.problem(
          "labour-productivity", "makes " + cells + " types; the limit is " + MOST_TYPES);
    }
    int digits = String.valueOf(Math.max(kappas.length, lambdas.length)).length();
    String format = "k%0" + digits + "d-l%0" + digits + "d";
    for (int i = 0; i < kappas.length; i++) {
      for (int j = 0; j < lambdas.length; j++) {
        String name = String.format(Locale.ROOT, format, i + 1, j + 1);
        draft(name, 1.0 / cells, kappas[i], lambdas[j], SectionContext.blank());
      }
    }
  }

  private static double[] axis(Section axis) {
    double from = axis.number("from", 1, PRODUCTIVITY);
    double to = axis.number("to", from, PRODUCTIVITY);
    int points = axis.size("points", from == to ? 1 : 3, 1, 10_000);
    axis.finish();
    return IntStream.range(0, points)
        .mapToDouble(i -> points == 1 ? (from + to) / 2 : from + (to - from) * i / (points - 1))
        .map(value -> Double.parseDouble(TextFormat.rounded(value, 14)))
        .toArray();
  }

  private SurveyedPay surveyed(SurveyReader file, Section keys) {
    Section settings = keys.section("types");
    settings.expectOnly(file.types.keySet().stream().map(file::key).toArray(String[]::new));
    double total = file.types.values().stream().mapToDouble(Survey::totalWeight).sum();
    List<SurveyedType> all = new ArrayList<>();
    for (Map.Entry<String, Survey> type : file.types.entrySet()) {
      Survey rows = type.getValue();
      Section own = settings.section(file.key(type.getKey()));
      double kappa = rows.mean(rows.capitalProductivity(), 1);
      draft(type.getKey(), rows.totalWeight() / total, kappa, 1, own);
      TraitsReader.Group group = drafts.get(all.size()).traits.group();
      Chain chain = group.chain(Column.PRODUCTIVITY_SHOCK).orElse(null);
      Life life = rows.age().length > 0 ? group.life() : null;
      all.add(new SurveyedType(rows, life, chain, traits.lives.profile(own)));
    }
    return new SurveyedPay(keys, all);
  }

  /** A type's λ includes the level of its earnings, unless a survey gives each row's λ. */
  private void setLevelsOfPay() {
    List<Survey> rows = file == null ? List.of(Survey.NONE) : List.copyOf(file.types.values());
    double[] levels =
        rows.get(0).labourProductivity().length > 0
            ? rows.stream().mapToDouble(own -> own.mean(own.labourProductivity(), 1)).toArray()
            : traits.lives.levels(drafts.stream().map(Draft::section).toList(), shares());
    for (int i = 0; i < levels.length; i++) {
      Draft draft = drafts.get(i);
      drafts.set(i, draft.with(draft.share, levels[i] * draft.labourProductivity));
    }
  }

  private double[] shares() {
    return drafts.stream().mapToDouble(Draft::share).toArray();
  }

  /** The mean over the population; exact where all types agree. */
  private double mean(ToDoubleFunction<Draft> value) {
    double first = value.applyAsDouble(drafts.get(0));
    double gap = 0;
    for (Draft draft : drafts) {
      gap += draft.share * (value.applyAsDouble(draft) - first);
    }
    return Math.abs(first + gap - 1) < 1e-12 ? 1 : first + gap;
  }

  private SteadyState.@Nullable Ageing ageing() {
    if (!traits.ages) {
      return null;
    }
    List<Demography.Segment> parts = new ArrayList<>();
    for (Draft draft : drafts) {
      Life life = requireNonNull(draft.traits.group().life());
      List<IndividualProcess> own = draft.traits.group().processes();
      parts.add(new Demography.Segment(life, own, draft.share, draft.labourProductivity));
    }
    Comparator<Demography.Segment> byShare = Comparator.comparingDouble(Demography.Segment::share);
    return new SteadyState.Ageing(Collections.max(parts, byShare).life(), Demography.of(parts));
  }

  private long size() {
    long size = section.count("size", file == null ? usualSize() : file.rows, 1, Long.MAX_VALUE);
    if (ids != null && size != ids.households().size()) {
      size = ids.households().size();
      if (!section.fromPreset("size")) {
        throw section.problem(
            "size",
            "must be %s, since population.file.columns.id makes each row one household. Set it to null"
                .formatted(size));
      }
      section.printed().put("size", String.valueOf(size), true);
    }
    if (size > MOST_HOUSEHOLDS) {
      throw section.problem(
          "size",
          "would need at least %s of memory, and the limit is %s households"
              .formatted(TextFormat.bytes(16.0 * size), TextFormat.count(MOST_HOUSEHOLDS)));
    }
    if (size == 1 && traits.ages) {
      throw section.problem(
          "size", "must be at least 2 where households age, so that generations can overlap");
    }
    if (section.has("grid") && size < drafts.size()) {
      throw section.problem("size", "must be at least the grid's " + drafts.size() + " cells");
    }
    return size;
  }

  private void populate(@Nullable SurveyedPay pay) {
    long size = size();
    double capital = section.number("initial-capital", steady.capital(), CAPITAL);
    double usual = economy.process(Column.LABOUR).isEmpty() ? steady.labour() : TypeSpec.DRAWN;
    double labour = EconomyReader.initialLabour(economy, section, usual);
    if (economy.labourIsChosen()) {
      section.number("initial-labour", labour, Bounds.closed(0, 1));
    }
    if (file != null) {
      file.scaleCapitalTo(capital, economy.budget());
    }
    List<Survey> starting = pay == null ? List.of() : pay.starting();
    int[] members = Shares.round(shares(), (int) size);
    List<String> empty = new ArrayList<>();
    Bounds withDebts = Bounds.closed(economy.budget().leastCapital(), CAPITAL.most());
    for (int i = 0; i < members.length; i++) {
      Draft draft = drafts.get(i);
      double own = draft.section.inherited("initial-capital", capital, withDebts);
      double ownLabour = EconomyReader.initialLabour(economy, draft.section, labour);
      if (members[i] == 0) {
        empty.add(draft.name);
        continue;
      }
      if (file != null) {
        Survey rows = requireNonNull(file.types.get(draft.name));
        if (rows.capital().length > 0 && draft.section.has("initial-capital")) {
          throw draft.section.problem("initial-capital", "is already given by the file's column");
        }
        file.checkAges(draft.name, draft.traits.group().life());
        surveys.add(starting.get(i));
        own = rows.mean(rows.capital(), own);
      }
      types.add(
          new TypeSpec(
              draft.name,
              members[i],
              draft.capitalProductivity,
              draft.labourProductivity,
              draft.traits.preferences(),
              draft.traits.behaviour(),
              draft.traits.riskGroup(),
              own,
              ownLabour));
    }
    if (!empty.isEmpty()) {
      section.warn(
          "At population.size %s, these types get no members: %s."
              .formatted(size, TextFormat.list(empty)));
    }
  }

  /**
   * The default size of the population. It is large if households have shocks of their own.
   * Otherwise it is the smallest at which each type's share is a whole number of households.
   */
  private int usualSize() {
    int processes = traits.processes().stream().mapToInt(List::size).max().orElseThrow();
    boolean ownRisks = processes > economy.processes().size() || traits.ages;
    int least = Math.max(drafts.size(), ownRisks ? 10_000 : processes > 0 ? 2000 : 1);
    double[] shares = shares();
    IntPredicate whole =
        n -> DoubleStream.of(shares).allMatch(s -> Math.abs(s * n - Math.rint(s * n)) < 1e-6);
    return IntStream.range(least, 1000).filter(whole).findFirst().orElse(Math.max(least, 1000));
  }
}
