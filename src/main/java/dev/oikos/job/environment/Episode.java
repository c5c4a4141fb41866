package dev.oikos.job.environment;

import dev.oikos.economy.MarketView;
import dev.oikos.economy.households.HouseholdRows;
import dev.oikos.economy.observers.LumpSumCheck;
import dev.oikos.economy.period.BrokenBudget;
import dev.oikos.economy.period.Conditions;
import dev.oikos.economy.period.Survivors;
import dev.oikos.economy.simulation.Probe;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.python.HouseholdColumn;
import dev.oikos.input.python.Pipe;
import dev.oikos.input.python.ToPython;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An {@link Environment}'s economy from one reset on. It rests where households must decide. */
final class Episode {
  private final Probe economy;
  private final IntPredicate acted;
  private final List<HouseholdColumn> columns;
  private long period;

  /** Null once the budget has broken, after which the episode cannot go on. */
  private MarketClearing.@Nullable OpenPeriod open;

  private List<Survivors> survivors = List.of();

  Episode(Probe economy, IntPredicate acted, List<HouseholdColumn> columns) {
    this.economy = economy;
    this.acted = acted;
    this.columns = columns;
  }

  /** Gives the households their turn. */
  void act() {
    survivors = economy.closeWithSurvivors(Objects.requireNonNull(open), acted);
    period++;
  }

  /** Gives the market its turn, and tells what the caller's households then see. */
  Pipe.Message<ToPython> reach(double[] rewards) {
    MarketView market;
    String broken = "";
    try {
      open = economy.open();
      market = (MarketView) open.question().prices().get(0);
      checkLumpSums(conditions(market));
    } catch (RunFailedException failure) {
      market = BrokenBudget.behind(failure).orElseThrow(() -> failure);
      open = null;
      broken = String.valueOf(failure.getMessage());
    }
    Conditions conditions = conditions(market);
    List<double[]> numbers = new ArrayList<>();
    List<ToPython.Sent> seen = observe(economy.households(acted, conditions), numbers);
    List<ToPython.Sent> last =
        survivors.isEmpty()
            ? List.of()
            : observe(economy.survivors(survivors, conditions), numbers);
    numbers.add(rewards);
    survivors.forEach(block -> numbers.add(block.fates()));
    return new Pipe.Message<>(new ToPython.Reached(period, seen, last, broken), numbers);
  }

  private Conditions conditions(MarketView market) {
    return new Conditions(period, List.of(market), List.of(), null, true);
  }

  /** A run finds a tax that cannot be paid during the households' turn, which is too late here. */
  private void checkLumpSums(Conditions conditions) {
    if (conditions.markets().get(0).prices().lumpSum() < 0) {
      LumpSumCheck check = new LumpSumCheck();
      economy
          .households(type -> true, conditions)
          .walk()
          .accept((cursor, from, to, offset) -> check.see(cursor.batch()));
    }
  }

  private List<ToPython.Sent> observe(HouseholdRows households, List<double[]> numbers) {
    HouseholdColumn.Gathered seen = HouseholdColumn.gather(columns, households);
    seen.numbers().forEach(column -> numbers.add(column.clone()));
    return seen.columns();
  }
}
