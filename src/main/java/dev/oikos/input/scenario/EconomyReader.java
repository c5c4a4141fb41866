package dev.oikos.input.scenario;

import dev.oikos.behaviour.Firm;
import dev.oikos.economy.Budget;
import dev.oikos.economy.CobbDouglas;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Employment;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Labour;
import dev.oikos.economy.LowestIncome;
import dev.oikos.economy.Model;
import dev.oikos.economy.Production;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.solving.exact.CarriedDebt;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** Reads the {@code economy} section, and with it the government. */
final class EconomyReader {
  static final String FLOOR = "fraction-floor";
  private static final String UNEMPLOYMENT = "unemployment";
  private static final String SPELL = "spell";
  private static final String NONE = "none";
  private static final String LIMIT = "borrowing-limit";

  private EconomyReader() {}

  /**
   * Reads it.
   *
   * @param reformed the keys that events set
   * @param paper whether training has the paper's profile
   */
  static Economy economy(
      Section root, Catalogue catalogue, LifeReader lives, Set<String> reformed, boolean paper) {
    boolean ages = lives.common() != null;
    Section section = root.section("economy");
    section.number(CobbDouglas.SHARE, 0.36, Bounds.open(0, 1));
    double depreciation = section.number("depreciation", 0.025, Bounds.closed(0, 1));
    double floor = floor(section, paper);
    OptionalDouble limit =
        section.has(LIMIT) || ages
            ? OptionalDouble.of(section.number(LIMIT, 0, Bounds.closed(0, 1e15)))
            : OptionalDouble.empty();
    section.expectOnly("technology", "labour", "firm");
    Technology technology = technology(section.section("technology"));
    List<IndividualProcess> processes = new ArrayList<>();
    Labour labour = labour(section.section("labour"), technology, processes);
    PluginReader.Configured<Firm> firm =
        new PluginReader(section.section("firm"), Map.of(CobbDouglas.SHARE, section))
            .read(catalogue, Firm.class, "cobb-douglas");
    return new Economy(
        new Production(firm.spec(), firm.plugin()),
        GovernmentReader.read(root.section("government"), catalogue, ages, reformed),
        Budget.of(depreciation, floor, limit),
        technology,
        labour,
        List.copyOf(processes),
        lives.growth);
  }

  /** The floor on ĉ. Only the paper's profile has one by default. */
  private static double floor(Section economy, boolean paper) {
    if (economy.is(FLOOR, NONE) || !(paper || economy.has(FLOOR))) {
      economy.choice(FLOOR, NONE, List.of(NONE));
      return Budget.NO_FLOOR;
    }
    return economy.number(FLOOR, Budget.USUAL.least(), Bounds.closed(Budget.LOWEST_FLOOR, 0.5));
  }

  /**
   * Refuses a borrowing limit whose interest the lowest income cannot pay in the long run.
   *
   * @param steady the steady state without shocks, under the rates that are judged
   * @param known the last period whose news has come; −1 for the economy before any event
   */
  static void checkLimit(
      Section section, Model model, PopulationReader population, SteadyState steady, long known) {
    double limit = model.economy().budget().borrowingLimit();
    LowestIncome lowest = LowestIncome.of(model, population.surveys, steady);
    // Risk only lowers the return, so a limit that is carried without it needs no solving.
    if (limit == 0 || limit < lowest.mostDebt()) {
      return;
    }
    String whose =
        model.types().size() > 1 ? ", in type " + TextFormat.quote(lowest.type()) + "," : "";
    if (!(lowest.income() > 0)) {
      String whom = model.hasLife() ? "government.pension for the retired, and earnings " : "";
      throw section.problem(
          LIMIT,
          "lets households run up debts, and the lowest income%s is %s. Set it to 0, or give everyone some income: economy.labour.benefit for the unemployed, %sand productivities above 0"
              .formatted(whose, TextFormat.rounded(lowest.income(), 3), whom));
    }
    CarriedDebt debt = new CarriedDebt(model, population.surveys, population.steady);
    if (!debt.carried(known)) {
      String most = TextFormat.rounded(0.995 * debt.most(known, lowest.mostDebt()), 3);
      throw section.problem(
          LIMIT,
          "costs more interest in the long run%s than the lowest income%s can pay. Set it below %s, or raise that income"
              .formatted(known < 0 ? "" : " after the events", whose, most));
    }
  }

  private static Technology technology(Section section) {
    Technology technology =
        switch (section.choice("kind", "ar1", List.of("ar1", "two-state", "constant"))) {
          case "constant" ->
              new Technology.Constant(section.number("level", 1, Bounds.positive(1e6)));
          case "ar1" ->
              new Technology.Ar1(
                  section.number("persistence", 0.9, Bounds.open(-1, 1)),
                  section.number("volatility", 0.01, Bounds.closed(0, 1)));
          default ->
              new Technology.TwoState(
                  section.number("good", 1.02, Bounds.positive(1e6)),
                  section.number("bad", 0.98, Bounds.positive(1e6)),
                  section.number("duration", 8, Bounds.closed(1, 1e12)));
        };
    section.finish();
    return technology;
  }

  /** Reads the kind of labour, and adds its process if it has one. */
  private static Labour labour(
      Section section, Technology technology, List<IndividualProcess> processes) {
    String kind = section.choice("kind", "chosen", List.of("chosen", "employment", "fixed"));
    if (kind.equals("chosen")) {
      section.finish();
      return new Labour.Chosen();
    }
    boolean risky = kind.equals("employment");
    double hours = section.number("hours", risky ? 1.11 : 1, Bounds.positive(1e6));
    if (!risky) {
      section.finish();
      return new Labour.Given(hours, 0);
    }
    double benefit = section.number("benefit", 0, Bounds.closed(0, 1e6));
    Employment.ByState unemployment =
        byState(section, UNEMPLOYMENT, technology, 0.04, 0.1, new Bounds(0, true, 1, false));
    Employment.ByState spell =
        byState(section, SPELL, technology, 1.5, 2.5, Bounds.closed(1, 1e12));
    section.finish();
    boolean differ = unemployment.differs() || spell.differs();
    boolean times = technology instanceof Technology.TwoState;
    if (differ && !times) {
      throw section.problem(
          unemployment.differs() ? UNEMPLOYMENT : SPELL,
          "differs between good and bad times, which only economy.technology.kind = two-state has. For job risk without them, give one rate and one spell, as in --set economy.labour.unemployment=0.07 --set economy.labour.spell=2");
    }
    // Times that differ in nothing are one and the same, and a change between them costs no jobs.
    boolean distinct = differ || technology.spread() > 0;
    boolean follows =
        times && (distinct || ScenarioFormat.keepsFormat2(section, "kind", UNEMPLOYMENT, SPELL));
    Employment jobs = new Employment(hours, unemployment, spell, follows);
    checkRisks(section, jobs);
    processes.add(jobs);
    return new Labour.Given(hours, benefit);
  }

  /**
   * Reads a value for good times and one for bad, or one number for both. Where technology has no
   * such times, the default is the mean of the two usual values.
   */
  private static Employment.ByState byState(
      Section labour, String key, Technology technology, double good, double bad, Bounds bounds) {
    if (labour.has(key) ? !labour.hasSection(key) : !(technology instanceof Technology.TwoState)) {
      double both = labour.number(key, (good + bad) / 2, bounds);
      return new Employment.ByState(both, both);
    }
    Section section = labour.section(key);
    double inGood = section.number("good", good, bounds);
    double inBad = section.number("bad", bad, bounds);
    section.finish();
    return new Employment.ByState(inGood, inBad);
  }

  private static void checkRisks(Section section, Employment jobs) {
    List<String> states = List.of("good", "bad");
    Bounds probability = Bounds.closed(-1e-12, 1 + 1e-12);
    for (int move = 0; move < 4; move++) {
      int from = move / 2;
      int to = move % 2;
      TransitionMatrix risk = jobs.transition(from, to);
      double stay = risk.chance(Employment.UNEMPLOYED, Employment.UNEMPLOYED);
      boolean staying = !probability.allow(stay);
      double value = staying ? stay : risk.chance(Employment.EMPLOYED, Employment.UNEMPLOYED);
      if (probability.allow(value)) {
        continue;
      }
      String rate = section.name(UNEMPLOYMENT);
      if (!jobs.followsTechnology()) {
        throw section.problem(
            SPELL,
            "is too short for %s: everyone in work would have to lose their job, and more. Lengthen it, or lower the rate"
                .formatted(rate));
      }
      String chance = (staying ? "staying unemployed " : "losing a job ") + TextFormat.brief(value);
      String mend = !staying && value > 1 ? "Lengthen" : "Shorten";
      throw section.problem(
          SPELL,
          "and %s make the probability of %s when %s times turn %s; it must be from 0 to 1. %s spell.%s, or bring the unemployment rates closer together"
              .formatted(rate, chance, states.get(from), states.get(to), mend, states.get(to)));
    }
  }

  /** Reads the hours with which households start, which must be ones that the economy allows. */
  static double initialLabour(Economy economy, Section section, double fallback) {
    if (!(economy.labour() instanceof Labour.Given given)) {
      return section.inherited("initial-labour", fallback, new Bounds(0, true, 1, false));
    }
    double labour = section.inherited("initial-labour", fallback, Bounds.closed(0, 1e6));
    if (economy.process(Column.LABOUR).isEmpty() && labour != given.hours()) {
      throw section.problem(
          "initial-labour", "does not apply: everyone works economy.labour.hours. Remove it");
    }
    if (labour != TypeSpec.DRAWN && labour != 0 && labour != given.hours()) {
      throw section.problem(
          "initial-labour",
          "must be 0 (unemployed) or economy.labour.hours (employed). Set it to null for jobs to be drawn at the unemployment rate");
    }
    return labour;
  }
}
