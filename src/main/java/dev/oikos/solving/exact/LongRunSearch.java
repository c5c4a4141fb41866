package dev.oikos.solving.exact;

import dev.oikos.economy.MarketSum;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Supply;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.model.EventTime;
import dev.oikos.solving.optimum.Rule;
import dev.oikos.util.io.Progress;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Anderson;
import dev.oikos.util.numeric.Bisection;
import dev.oikos.util.numeric.FallingRoot;
import dev.oikos.util.numeric.Portable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a {@link LongRun}. An inner search finds the K that households supply at its own prices,
 * with labour and the bases of the taxes held fixed. An outer one makes those agree too, and ends
 * at once where hours are given and everyone's κ is the same.
 */
final class LongRunSearch {
  private static final int MOST_TRIALS = 80;
  private static final int MOST_ROUNDS = 40;

  /** The share of capital that may lie at the top of the grid, where saving is cut off. */
  private static final double MOST_AT_THE_TOP = 1e-3;

  private final GridEconomy economy;
  private final EventTime time;
  private final Precision precision;
  private final double tolerance;
  private final List<Rule[]> rules;
  private double slope;

  /** What a search is for. */
  enum Precision {
    /**
     * A start for a finer search, which is left to decide whether the borrowing limit is carried.
     */
    GUESS,
    ANSWER
  }

  /**
   * What households do at one K.
   *
   * @param excess about the log of the capital supplied over K. It is infinite if the poorest could
   *     not pay their interest, which a higher K would lower; there are then no entrants
   */
  private record Attempted(
      Terms terms, List<Entrants> entrants, Supply supplied, double excess, boolean settled) {}

  private LongRunSearch(GridEconomy economy, EventTime time, Precision precision, double slope) {
    this.precision = precision;
    this.economy = economy;
    this.time = time;
    tolerance = precision == Precision.ANSWER ? 1e-6 : 1e-5;
    this.slope = slope;
    rules = economy.each(g -> economy.groups().get(g).guess());
  }

  /**
   * Finds the long run of the events in force at a time.
   *
   * @param rough the same equilibrium on a coarser grid or with fewer groups, if that is known
   */
  static LongRun find(
      GridEconomy economy, EventTime time, Precision precision, @Nullable LongRun rough) {
    LongRunSearch search =
        new LongRunSearch(economy, time, precision, rough == null ? -5 : rough.slope());
    return search.from(rough == null ? search.firstGuess() : rough.supply());
  }

  /** All households with the capital and hours of the steady state without shocks. */
  private Supply firstGuess() {
    SteadyState steady = economy.continuum().steady();
    rules.forEach(own -> Stream.of(own).forEach(rule -> rule.work(steady.labour())));
    Supply even =
        economy.supply(
            economy.each(g -> economy.groups().get(g).holding(steady.capital(), rules.get(g))),
            time);
    if (economy.model().hasLife()) {
      // This gives the ages their own shocks, and estates of about the right size.
      Supply aged = attempt(even, -1).supplied;
      return aged.effectiveCapital() > 0
          ? aged.withCapitalTimes(even.effectiveCapital() / aged.effectiveCapital())
          : even;
    }
    // Start where even the patient are not patient enough to save without end.
    return even.withCapitalTimes(1.05 * restingFactor(even, g -> true));
  }

  /** The multiple of a supply's capital at which the largest mean β R of some groups is one. */
  private double restingFactor(Supply supply, IntPredicate among) {
    DoublePredicate saves =
        factor ->
            IntStream.range(0, rules.size())
                .filter(among)
                .anyMatch(
                    g ->
                        patience(g, economy.restingTerms(supply.withCapitalTimes(factor), time))
                            > 1);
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

  /** A group's β R, at its type's mean β. */
  private double patience(int g, Terms terms) {
    GroupGrid grid = economy.groups().get(g);
    double gross =
        economy
            .model()
            .economy()
            .budget()
            .grossReturn(terms.prices(), grid.traits(time).get(0).kappa());
    return grid.group().preferences().discount() * gross;
  }

  private LongRun from(Supply guess) {
    Anderson anderson = new Anderson(0.5, 0.2);
    double[] sizes = economy.sizes(guess);
    Supply assumed = guess;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Attempted found = clearCapital(assumed);
      double[] point = economy.unknowns(found.terms.supply());
      double[] residual =
          economy.unknowns(
              found.supplied.withCapitalTimes(point[0] / found.supplied.effectiveCapital()));
      for (int i = 0; i < point.length; i++) {
        residual[i] = (residual[i] - point[i]) / sizes[i];
        point[i] /= sizes[i];
      }
      if (Anderson.largest(residual) < 10 * tolerance) {
        return checked(found);
      }
      double[] next = anderson.next(point, residual);
      Arrays.setAll(next, i -> next[i] * sizes[i]);
      assumed = Supply.of(MarketSum.priced(economy.model()), next);
      if (round == 0) {
        // Prices depend mostly on K / L. Later rounds have learned that from the first two.
        assumed =
            assumed.withCapitalTimes(
                assumed.effectiveLabour() / found.terms.supply().effectiveLabour());
      }
    }
    throw new Unsolvable("the search for its long run did not converge");
  }

  private LongRun checked(Attempted found) {
    if (economy.model().economy().government().failed(found.terms.prices().accounts())) {
      throw new Unsolvable("no labour tax can balance the government's budget in the long run");
    }
    for (int g = 0; g < rules.size(); g++) {
      GroupGrid grid = economy.groups().get(g);
      int top = grid.grid().length - 1;
      double share = Stream.of(found.entrants.get(g).mass()).mapToDouble(mass -> mass[top]).sum();
      double held = grid.group().share() * share * grid.grid()[top];
      if (held > MOST_AT_THE_TOP * Math.abs(found.supplied.capital())) {
        throw new Unsolvable(
            "its richest households would save without end, so it has no long run");
      }
    }
    if (!found.settled) {
      throw new Unsolvable(
          "its households' choices or estates did not settle in the search for its long run");
    }
    return new LongRun(new GridEconomy.PeriodPlan(found.terms, rules), found.entrants, slope);
  }

  /** Scales a supply's capital until households supply as much. */
  private Attempted clearCapital(Supply assumed) {
    double low = Double.NEGATIVE_INFINITY;
    if (economy.groups().stream().anyMatch(grid -> !grid.group().atRisk())) {
      double factor = restingFactor(assumed, g -> !economy.groups().get(g).group().atRisk());
      Optional<Attempted> resting = withRisklessSaver(assumed.withCapitalTimes(factor));
      if (resting.isPresent()) {
        return resting.get();
      }
      low = Portable.log(factor);
    }
    double at = low < 0 ? 0 : low + 0.01;
    FallingRoot root = new FallingRoot(low, slope);
    boolean lowIsPayable = true;
    for (int trial = 0; trial < MOST_TRIALS && root.width() > 1e-12 && Math.abs(at) < 20; trial++) {
      Progress.at(
          "the long run%s, on %s"
              .formatted(
                  time.known() < 0 ? "" : " after the news of period " + time.known(),
                  TextFormat.count(economy.points(), "point")));
      Attempted tried = attempt(assumed.withCapitalTimes(Portable.exp(at)), -1);
      if (Math.abs(tried.excess) < (root.width() < tolerance / 100 ? 1e-3 : tolerance)) {
        return tried;
      }
      at = root.after(at, tried.excess);
      slope = root.slope();
      lowIsPayable = tried.excess > 0 ? Double.isFinite(tried.excess) : lowIsPayable;
      if (!lowIsPayable && root.width() < 1e-4) {
        if (precision == Precision.GUESS) {
          return attempt(assumed.withCapitalTimes(Portable.exp(root.high())), -1);
        }
        break;
      }
    }
    throw lowIsPayable
        ? new Unsolvable(
            "no return was found at which households hold the capital that the firm wants"
                + (economy.regimes().rates(time).debt() > 0 ? ", and the public debt" : ""))
        : Unsolvable.ofTheLimit();
  }

  /**
   * The equilibrium in which the most patient group without risk sets the return, and holds
   * whatever capital the others leave. There is none if the others hold more than all of it.
   */
  private Optional<Attempted> withRisklessSaver(Supply resting) {
    Terms terms = economy.restingTerms(resting, time);
    int[] savers =
        IntStream.range(0, rules.size())
            .filter(g -> !economy.groups().get(g).group().atRisk() && patience(g, terms) > 1 - 1e-9)
            .toArray();
    if (savers.length == 0) {
      return Optional.empty();
    }
    Attempted others = attempt(resting, savers[0]);
    if (others.excess > 0) {
      return Optional.empty();
    }
    if (savers.length > 1 || economy.continuum().capitalIsSurveyed()) {
      throw new Unsolvable(
          "households without risks of their own can keep any split of capital, so nothing pins its long run down");
    }
    GroupGrid saver = economy.groups().get(savers[0]);
    double left = resting.effectiveCapital() - others.supplied.effectiveCapital();
    List<Entrants> entrants = new ArrayList<>(others.entrants);
    double capital =
        saver.grid()[0] + left / (saver.group().share() * saver.traits(time).get(0).kappa());
    entrants.set(savers[0], saver.holding(capital, rules.get(savers[0])));
    return Optional.of(
        new Attempted(terms, entrants, economy.supply(entrants, time), 0, others.settled));
  }

  /**
   * Solves each group at a supply's prices.
   *
   * @param emptied a group that is to be put at the borrowing limit; −1 for none
   */
  private Attempted attempt(Supply assumed, int emptied) {
    Terms terms = economy.restingTerms(assumed, time);
    if (!economy.groups().stream().allMatch(grid -> grid.carriesTheLimit(terms, 1))) {
      return new Attempted(terms, List.of(), assumed, Double.POSITIVE_INFINITY, false);
    }
    boolean settled = true;
    List<Entrants> entrants = new ArrayList<>();
    for (int g = 0; g < rules.size(); g++) {
      GroupGrid grid = economy.groups().get(g);
      // An error in the rules shrinks by about β in a round, and adds up in saving over about
      // 1 / (1 − β) periods.
      double impatience = 1 - economy.model().patience(grid.group().type());
      settled &= grid.settle(terms, rules.get(g), tolerance * impatience * impatience);
      if (g == emptied) {
        entrants.add(grid.holding(grid.grid()[0], rules.get(g)));
      } else {
        CellMoves.Stationary spread = grid.stationary(terms, rules.get(g));
        settled &= spread.settled();
        entrants.add(new Entrants(spread.mass(), grid.hoursAfter(rules.get(g))));
      }
    }
    Supply supplied = economy.supply(entrants, time);
    double ratio = supplied.effectiveCapital() / assumed.effectiveCapital();
    return new Attempted(
        terms, entrants, supplied, ratio > 1 ? Portable.log(ratio) : ratio - 1, settled);
  }
}
