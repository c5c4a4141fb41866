package dev.oikos.solving.exact;

import dev.oikos.economy.Supply;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.CapitalMarket;
import dev.oikos.solving.grid.CapitalMarket.Trial;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.Grids;
import dev.oikos.solving.grid.Group;
import dev.oikos.solving.grid.GroupPeriod;
import dev.oikos.solving.grid.PriceGraph;
import dev.oikos.solving.grid.PriceNode;
import dev.oikos.solving.grid.Problem;
import dev.oikos.util.io.Progress;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Anderson;
import dev.oikos.util.numeric.Bisection;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a {@link LongRun}. The {@link CapitalMarket} finds the K that households supply at its own
 * prices, with labour and the bases of the taxes held fixed. An outer search makes those agree too,
 * and ends at once where hours are given and everyone's κ is the same.
 */
final class LongRunSearch {
  private static final int MOST_ROUNDS = 40;

  /** The share of capital that may lie at the top of the grid, where saving is cut off. */
  private static final double MOST_AT_THE_TOP = 1e-3;

  /** Capital that is beyond any exemption or bracket. */
  private static final double RICH = 1e100;

  private final GridEconomy economy;
  private final List<Group> groups;
  private final EventTime time;

  private final double tolerance;
  private final List<Problem> problems;
  private final CapitalMarket market;

  private LongRunSearch(GridEconomy economy, EventTime time, double slope) {
    this.economy = economy;
    this.time = time;
    groups = economy.continuum().groups();
    tolerance = economy.isCoarse() ? 1e-5 : 1e-6;
    problems = economy.problems().stream().map(Problem::copy).toList();
    market = new CapitalMarket(problems, economy.steps(), tolerance, slope);
  }

  /**
   * Finds the long run of the events in force at a time.
   *
   * @param rough the same equilibrium on a coarser grid or with fewer groups, if that is known
   */
  static LongRun find(GridEconomy economy, EventTime time, @Nullable LongRun rough) {
    LongRunSearch search = new LongRunSearch(economy, time, rough == null ? -5 : rough.slope());
    return search.from(rough == null ? search.firstGuess() : rough.supply());
  }

  /** All households with the capital and hours of the steady state without shocks. */
  private Supply firstGuess() {
    Supply even =
        economy.supply(economy.each(g -> holding(g, economy.continuum().steady().capital())), time);
    if (economy.model().hasLife()) {
      // This gives the ages their own shocks, and estates of about the right size.
      Supply aged = trial(even).supplied();
      return aged.effectiveCapital() > 0
          ? aged.withCapitalTimes(even.effectiveCapital() / aged.effectiveCapital())
          : even;
    }
    // Start where even the patient and rich are not patient enough to save without end.
    return even.withCapitalTimes(1.05 * restingFactor(even, groups, RICH));
  }

  private Distribution holding(int g, double capital) {
    return Distribution.holding(economy.steps().get(g), capital, problems.get(g).rules(0));
  }

  /** The multiple of a supply's capital at which the largest β R of some groups is one. */
  private double restingFactor(Supply supply, List<Group> among, double held) {
    DoublePredicate saves =
        factor -> {
          PriceNode node = economy.restingNode(supply.withCapitalTimes(factor), time);
          return among.stream().anyMatch(group -> discountedReturn(group, node, held) > 1);
        };
    // A plug-in firm need not hold far from the steady state, so it is asked only near it.
    double low = 1;
    double high = 1;
    while (high < 1e9 && saves.test(high)) {
      high *= 2;
    }
    while (low > 1e-9 && !saves.test(low)) {
      low /= 2;
    }
    return Bisection.last(low, high, saves);
  }

  /** A group's β R, at its type's mean β, on one more unit than some capital. */
  private static double discountedReturn(Group group, PriceNode node, double held) {
    return group.spec().preferences().discount() * group.paid(node, 0, held, 0).marginalReturn(0);
  }

  private LongRun from(Supply guess) {
    Anderson anderson = new Anderson(0.5, 0.2);
    SupplyScale scale = new SupplyScale(economy.model(), guess);
    Supply assumed = guess;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Trial found = clearCapital(assumed);
      Supply cleared = found.prices().assumed();
      double[] point = scale.measure(cleared);
      Supply supplied = found.supplied();
      double factor = cleared.effectiveCapital() / supplied.effectiveCapital();
      double[] residual = scale.measure(supplied.withCapitalTimes(factor));
      Grids.add(residual, -1, point);
      if (Anderson.largest(residual) < 10 * tolerance) {
        return checked(found);
      }
      double[] next = anderson.next(point, residual);
      assumed = scale.at(i -> next[i]);
      if (round == 0) {
        // Prices depend mostly on K / L. Later rounds have learned that from the first two.
        assumed = assumed.withCapitalTimes(assumed.effectiveLabour() / cleared.effectiveLabour());
      }
    }
    throw new Unsolvable("the search for its long run did not converge");
  }

  private LongRun checked(Trial found) {
    PriceNode node = found.prices().resting();
    if (economy.model().economy().government().failed(node.prices().accounts())) {
      throw new Unsolvable("no labour tax can balance the government's budget in the long run");
    }
    if (found.reachesTheTop(MOST_AT_THE_TOP)) {
      throw new Unsolvable("its richest households would save without end, so it has no long run");
    }
    if (!found.settled()) {
      throw new Unsolvable(
          "its households' choices or estates did not settle in the search for its long run");
    }
    return new LongRun(plan(node), found.groups(), market.slope());
  }

  private PeriodPlan plan(PriceNode node) {
    return new PeriodPlan(node, economy.each(g -> problems.get(g).rules(0)));
  }

  /** Scales a supply's capital until households supply as much. */
  private Trial clearCapital(Supply assumed) {
    double low = Double.NEGATIVE_INFINITY;
    List<Group> riskless = groups.stream().filter(group -> !group.atRisk()).toList();
    // The richest and the poorest can differ in their return, and a riskless saver may be either.
    for (double held : riskless.isEmpty() ? new double[0] : new double[] {RICH, 0}) {
      double factor = restingFactor(assumed, riskless, held);
      if (Portable.log(factor) > low) {
        Trial resting = withRisklessSaver(assumed.withCapitalTimes(factor), held);
        if (resting.excess() == 0) {
          return resting;
        }
        low = resting.excess() > 0 ? Portable.log(factor) : low;
      }
    }
    CapitalMarket.Outcome found =
        market.clear(at -> trial(assumed.withCapitalTimes(Portable.exp(at))), low, 20);
    if (found.end() == CapitalMarket.End.NOT_FOUND) {
      boolean debt = found.trial().prices().resting().prices().rates().debt() > 0;
      throw new Unsolvable(
          "no return was found at which households hold the capital that the firm wants"
              + (debt ? ", and the public debt" : ""));
    }
    // A finer search is left to decide whether the borrowing limit is carried.
    if (found.end() == CapitalMarket.End.AT_THE_LIMIT
        && (!economy.isCoarse() || found.trial().groups().isEmpty())) {
      throw Unsolvable.ofTheLimit();
    }
    return found.trial();
  }

  /**
   * The trial in which the most patient group without risk sets the return, and holds whatever
   * capital the others leave. It has an excess if they hold more than all of it, or if the group
   * has another return on what is left.
   *
   * @param held capital at which that group's β R is one
   */
  private Trial withRisklessSaver(Supply resting, double held) {
    Trial all = trial(resting);
    PriceNode node = all.prices().resting();
    List<Group> savers =
        groups.stream()
            .filter(group -> !group.atRisk() && discountedReturn(group, node, held) > 1 - 1e-9)
            .toList();
    if (savers.isEmpty() || all.groups().isEmpty()) {
      return all;
    }
    Group saver = savers.get(0);
    int g = groups.indexOf(saver);
    double least = saver.budget().leastCapital();
    List<Distribution> entering =
        new ArrayList<>(all.groups().stream().map(GroupPeriod::entering).toList());
    entering.set(g, holding(g, least));
    double left = resting.effectiveCapital() - economy.supply(entering, time).effectiveCapital();
    if (left >= 0 && (savers.size() > 1 || !saver.alike())) {
      throw new Unsolvable(
          "households without risks of their own can keep any split of capital, so nothing pins its long run down");
    }
    double capital = least + left / (saver.share() * saver.members(time).capitalProductivity[0]);
    entering.set(g, holding(g, capital));
    double wish = discountedReturn(saver, node, capital) - 1;
    double excess = left < 0 ? -left : Math.abs(wish) < 1e-9 ? 0 : wish;
    return new Trial(all.prices(), plan(node).followedBy(entering), excess, all.settled());
  }

  private Trial trial(Supply assumed) {
    String after = time.known() < 0 ? "" : " after the news of period " + time.known();
    Progress.at("the long run" + after + ", on " + TextFormat.count(economy.points(), "point"));
    PriceNode node = economy.restingNode(assumed, time);
    PriceGraph prices = PriceGraph.stationary(node);
    return economy.carriesTheLimit(node, false)
        ? market.trial(prices, all -> all.supplied().effectiveCapital())
        : new Trial(prices, List.of(), Double.POSITIVE_INFINITY, false);
  }
}
