package dev.oikos.analysis;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Technology;
import dev.oikos.numeric.Portable;
import dev.oikos.rules.Batch;
import dev.oikos.rules.Quote;
import dev.oikos.rules.Replica;
import dev.oikos.scenario.TypeSpec;
import dev.oikos.scenario.World;
import dev.oikos.simulation.Census;
import dev.oikos.simulation.Exchange;
import dev.oikos.simulation.Workbench;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Measures how far a census's households are from their first-order conditions.
 *
 * <p>The saving error is (β E[R′ c′^(−γ)])^(−1/γ) / c − 1: by how much consumption falls short of
 * what the Euler equation asks. The labour error is E[w′ c′^(−γ)] (1−ℓ′) / b − 1. The expectation
 * runs over every state of technology and, where jobs are at risk, both of the household's own
 * outcomes, with its behaviour asked what it would do in each. The others' labour is taken at its
 * mean.
 */
public final class EulerErrors {
  /** How many households a census should describe for this. */
  public static final int SAMPLE_SIZE = 256;

  private final World world;
  private final Economy economy;
  private final Workbench bench;
  private final @Nullable Replica replica;
  private final boolean learnersOnly;
  private final int households;

  /**
   * One period's errors. Those at a clip that they would pass if they could are counted apart.
   *
   * @param capitalWeighted the signed error, weighted by the capital that each household brings
   */
  public record Measured(
      int unconstrained,
      int constrained,
      double meanAbs,
      double maxAbs,
      double capitalWeighted,
      double labourMeanAbs) {
    public static final Measured NONE =
        new Measured(0, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Measures the households that learn or, if none does, all of them. */
  public EulerErrors(World world, Workbench bench, @Nullable Replica replica) {
    this.world = world;
    this.bench = bench;
    this.replica = replica;
    economy = world.economy();
    learnersOnly = world.learners().length > 0;
    households = world.households();
  }

  public Measured measure(Exchange.Closed period, List<Census.Member> sample) {
    long next = period.period() + 1;
    if (world.events().stream()
        .anyMatch(event -> event.period() == next || event.until() == next)) {
      return Measured.NONE; // No household could have expected it.
    }
    Map<Integer, List<Expectation>> byType = new TreeMap<>();
    for (Census.Member member : sample) {
      if (member.consumption() > 0 && (!learnersOnly || world.recipe(member.type()).learns())) {
        byType.computeIfAbsent(member.type(), t -> new ArrayList<>()).add(new Expectation(member));
      }
    }
    for (Technology.Outcome outcome :
        economy.technology().outcomes(period.start().technology()[0])) {
      for (int job = 0; job < (economy.labourIsChosen() ? 1 : 2); job++) {
        Future future = new Future(period, outcome, job == 0);
        for (List<Expectation> group : byType.values()) {
          for (int from = 0; from < group.size(); from += Batch.ROWS) {
            future.add(group.subList(from, Math.min(group.size(), from + Batch.ROWS)));
          }
        }
      }
    }
    return summarise(byType.values().stream().flatMap(List::stream).toList());
  }

  private Measured summarise(List<Expectation> expectations) {
    Mean absolute = new Mean();
    Mean weighted = new Mean();
    Mean labour = new Mean();
    double largest = 0;
    int unconstrained = 0;
    int constrained = 0;
    for (Expectation expected : expectations) {
      Census.Member member = expected.member;
      Preferences tastes = world.types().get(member.type()).preferences();
      double error =
          Portable.pow(tastes.discount() * expected.saving, -1 / tastes.riskAversion()) - 1;
      if (blocked(member.fraction(), error)) {
        constrained++;
      } else if (Double.isFinite(error)) {
        unconstrained++;
        absolute.add(Math.abs(error));
        weighted.add(
            error, member.capitalProductivity() * (member.wealth() - member.consumption()));
        largest = Math.max(largest, Math.abs(error));
      }
      if (economy.labourIsChosen()) {
        double gap = expected.working * (1 - member.nextLabour()) / tastes.leisureWeight() - 1;
        labour.add(blocked(member.nextLabour(), gap) ? Double.NaN : Math.abs(gap));
      }
    }
    return new Measured(
        unconstrained,
        constrained,
        absolute.get(),
        unconstrained == 0 ? Double.NaN : largest,
        weighted.get(),
        labour.get());
  }

  private static boolean blocked(double action, double wishForMore) {
    return wishForMore > 0 ? action >= Economy.MOST_ACTION : action <= Economy.LEAST_ACTION;
  }

  /** One household's E[R′ (c′/c)^(−γ)] and E[w′ c′^(−γ)], as they are added up. */
  private static final class Expectation {
    private final Census.Member member;
    private double saving;
    private double working;

    Expectation(Census.Member member) {
      this.member = member;
    }
  }

  /** One way in which the next period can turn out. */
  private final class Future {
    private final Exchange.Closed period;
    private final Quote now;
    private final Technology.Outcome outcome;
    private final boolean employed;
    private final Labour.JobRisk risk;
    private final double hours;
    private final Prices common;

    Future(Exchange.Closed period, Technology.Outcome outcome, boolean employed) {
      this.period = period;
      this.outcome = outcome;
      this.employed = employed;
      now = period.conditions().quotes().get(0);
      if (economy.labour() instanceof Labour.Employment jobs) {
        risk = jobs.risk(period.start().technology()[0], outcome.state());
        hours = jobs.hours();
      } else {
        risk = Labour.JobRisk.NONE;
        hours = 0;
      }
      common = prices(0);
    }

    /** Next period's prices, with this much more of mean(λ × unemployed) than is expected. */
    private Prices prices(double surprise) {
      double level = now.shifts().technology() * economy.technology().level(outcome.state());
      if (hours == 0) {
        return economy.prices(level, period.nextCapital(), period.nextLabour(), 0);
      }
      double working = now.prices().labour() / hours;
      double idle = working * risk.loseJob() + period.idle() * risk.stayUnemployed() + surprise;
      double labour = hours * (working + period.idle() - idle);
      boolean nobodyWorks = labour < 1e-12 * hours * (working + period.idle());
      return economy.prices(level, period.nextCapital(), nobodyWorks ? 0 : labour, idle);
    }

    private Quote quote(Census.Member member) {
      // A household's own job moves prices, which matters in a small economy.
      double own = ((employed ? 0 : 1) - risk.given(member.labour())) * member.labourProductivity();
      boolean matters = hours > 0 && households < 1000;
      double unemployment =
          (1 - now.unemployment()) * risk.loseJob() + now.unemployment() * risk.stayUnemployed();
      return new Quote(
          matters ? prices(own / households) : common,
          now.shifts(),
          now.eventPeriod(),
          unemployment,
          period.aggregates(0).consumption(),
          period.conditions().moves().get(0).stream());
    }

    /** Adds this outcome to the expectations of some households of one type. */
    void add(List<Expectation> group) {
      int type = group.get(0).member.type();
      TypeSpec spec = world.types().get(type);
      Batch batch = bench.batch();
      batch.begin(spec.name(), spec.preferences(), period.period() + 1);
      for (int row = 0; row < group.size(); row++) {
        Census.Member member = group.get(row).member;
        batch.capital[row] = member.wealth() - member.consumption();
        batch.labour[row] = hours == 0 ? member.nextLabour() : employed ? hours : 0;
        batch.capitalProductivity[row] = member.capitalProductivity();
        batch.labourProductivity[row] = member.labourProductivity();
        int memory = member.memory().length;
        System.arraycopy(member.memory(), 0, batch.memory, row * memory, memory);
        batch.add(quote(member), member.household(), 1);
      }
      bench.decider(type, replica).decide();
      for (int row = 0; row < group.size(); row++) {
        Expectation expected = group.get(row);
        Census.Member member = expected.member;
        double jobless = risk.given(member.labour());
        double chance = outcome.probability() * (employed ? 1 - jobless : jobless);
        if (chance > 0) {
          Prices prices = batch.quote(row).prices();
          double growth = batch.consumption(row) / member.consumption();
          double valued = chance * spec.preferences().marginalUtility(growth);
          expected.saving += valued * economy.grossReturn(prices, member.capitalProductivity());
          expected.working +=
              valued
                  * spec.preferences().marginalUtility(member.consumption())
                  * prices.wage()
                  * member.labourProductivity();
        }
      }
    }
  }
}
