package dev.oikos.economy.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Column;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.observers.Fifths;
import dev.oikos.economy.observers.HouseholdStatistics;
import dev.oikos.economy.observers.NeighbourObserver;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.observers.Span;
import dev.oikos.economy.observers.UtilitySum;
import dev.oikos.economy.period.AggregateState;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.plugin.RecordedValues;
import dev.oikos.model.Panel;
import dev.oikos.model.Tally;
import dev.oikos.model.links.Sight;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.util.numeric.Inequality;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A period of the built-in economy that has ended, in that economy's own terms. */
public record ClosedPeriod(MarketClearing.Closed closed) {
  public long period() {
    return closed.period();
  }

  public MarketView market(int economy) {
    return (MarketView) closed.prices(economy);
  }

  public Move move(int economy) {
    return (Move) closed.question().then().settled().get(economy);
  }

  /** How an economy stood as the period began. */
  public AggregateState start(int economy) {
    return (AggregateState) closed.start().economies().get(economy);
  }

  /** How it stands as the next begins. */
  public AggregateState next(int economy) {
    return (AggregateState) closed.next().economies().get(economy);
  }

  public PeriodMeans aggregates(int economy) {
    AggregateState after = next(economy);
    return new PeriodMeans(
        market(economy).prices(),
        start(economy).supply(),
        after.pastConsumption(),
        after.supply().saved());
  }

  /** What the first economy's households, firm and government recorded. */
  public List<RecordedValues.Entry> recorded() {
    return RecordedValues.entries(closed.tallies());
  }

  /** Each type's households that are in the panel. */
  public List<Tally.Sample> panel() {
    return closed.tallies().named(Panel.TALLY, Tally.Sample.class);
  }

  /** Null if none was taken. The methods below need one. */
  public @Nullable Census census() {
    return closed.census();
  }

  /** The positions of the types that have any members. */
  public List<Integer> types() {
    return requireNonNull(census()).types(HouseholdStatistics.KIND);
  }

  /** The distribution of capital or of wealth. */
  public Inequality distribution(Column of, int economy) {
    return requireNonNull(census()).distribution(HouseholdStatistics.KIND, of.key(), economy);
  }

  /** The first economy's wealth as so many bars of a histogram. */
  public List<Inequality.Bar> wealthBars(int count) {
    return distribution(Column.WEALTH, 0)
        .bars(requireNonNull(census()).scale(Column.WEALTH.key(), 0), count);
  }

  public UtilitySum utility(int type, int economy, Span span) {
    return span.of(closed.tallies(), type, economy);
  }

  /** The sums of the fifths and the decades, which are empty until an event is known. */
  public List<Fifths.OfAversion> fifths() {
    return Fifths.OfAversion.all(closed.tallies());
  }

  /** The first economy's sampled households, in the order of their numbers. */
  public List<Sample.Member> sample() {
    return Sample.members(requireNonNull(census()));
  }

  /** What those saw of their neighbours; null for nothing. */
  public @Nullable Sight sight(Model model) {
    NeighbourSpec neighbours = model.neighbours();
    if (neighbours == null) {
      return null;
    }
    int[] sampled =
        requireNonNull(census()).samples().stream()
            .flatMapToInt(each -> IntStream.of(each.agents()))
            .toArray();
    return NeighbourObserver.sight(neighbours, closed.tallies(), sampled);
  }

  /** The wealth of each of the {@link LinkSample#households}. */
  public double[] linkedWealth() {
    return NeighbourObserver.wealth(closed.tallies());
  }
}
