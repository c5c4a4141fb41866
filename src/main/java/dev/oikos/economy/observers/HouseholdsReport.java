package dev.oikos.economy.observers;

import dev.oikos.economy.Supply;
import dev.oikos.economy.period.Headcount;
import dev.oikos.economy.plugin.RecordedValues;
import dev.oikos.learning.algorithms.Experience;
import dev.oikos.util.numeric.ExactSums;
import dev.oikos.util.numeric.Histogram;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What some households report to the market of a period. Reports merge exactly, in any order.
 *
 * @param fifths with a census, once an event is known; otherwise empty
 * @param starting if the first event becomes known in the next period, the distribution of the
 *     capital that they take into it
 * @param headcounts under balanced draws, in the order of their households; otherwise empty
 */
public record HouseholdsReport(
    MarketTotals totals,
    Experience transitions,
    @Nullable Census census,
    List<Fifths.OfAversion> fifths,
    List<RecordedValues.Entry> recorded,
    @Nullable Histogram starting,
    List<Headcount> headcounts) {
  /** Collects one block's report from its observers. */
  public static final class Builder {
    private final double[] consumption;
    private final List<RecordedValues.Entry> recorded = new ArrayList<>();
    private Experience transitions = Experience.NONE;
    private @Nullable Census census;
    private List<Fifths.OfAversion> fifths = List.of();

    public Builder(int economies) {
      consumption = new double[economies];
    }

    void addConsumption(int economy, double amount) {
      consumption[economy] += amount;
    }

    /**
     * Hands in named numbers. Their means over all blocks go to {@code recorded.csv}, the summary,
     * the report and the metrics.
     */
    void record(List<RecordedValues.Entry> entries) {
      recorded.addAll(entries);
    }

    void transitions(Experience completed) {
      transitions = completed;
    }

    void census(Census taken) {
      census = taken;
    }

    /** Adds to the census, which must have been taken. */
    void neighbours(NeighbourCensus part) {
      Census taken = Objects.requireNonNull(census);
      census =
          new Census(
              taken.capital(),
              taken.wealth(),
              taken.types(),
              taken.samples(),
              List.of(part),
              taken.ages());
    }

    /** Likewise. */
    void ages(AgeCensus part) {
      Census taken = Objects.requireNonNull(census);
      census =
          new Census(
              taken.capital(),
              taken.wealth(),
              taken.types(),
              taken.samples(),
              taken.neighbours(),
              part);
    }

    void fifths(Fifths.OfAversion sums) {
      fifths = List.of(sums);
    }

    /**
     * Completes the report once the block has moved on.
     *
     * @param supplies what it brings to each economy's next market
     * @param weight how many households each of its members stands for
     */
    public HouseholdsReport build(
        List<Supply> supplies,
        double weight,
        @Nullable Histogram starting,
        List<Headcount> headcounts) {
      return new HouseholdsReport(
          MarketTotals.of(supplies, consumption, weight),
          transitions,
          census,
          fifths,
          recorded,
          starting,
          headcounts);
    }
  }

  /** The same, with the headcounts of consecutive blocks joined. */
  public HouseholdsReport joined() {
    return new HouseholdsReport(
        totals, transitions, census, fifths, recorded, starting, Headcount.joined(headcounts));
  }

  /** Merges one or more reports. */
  public static HouseholdsReport merge(List<HouseholdsReport> parts) {
    if (parts.size() == 1 && parts.get(0).census == null) {
      return parts.get(0);
    }
    ExactSums sums = parts.get(0).totals.sums().zeros();
    List<Experience> transitions = new ArrayList<>();
    List<Census> censuses = new ArrayList<>();
    List<RecordedValues.Entry> recorded = new ArrayList<>();
    List<Fifths.OfAversion> fifths = new ArrayList<>();
    List<Histogram> starting = new ArrayList<>();
    List<Headcount> headcounts = new ArrayList<>();
    for (HouseholdsReport part : parts) {
      sums.add(part.totals.sums());
      transitions.add(part.transitions);
      headcounts.addAll(part.headcounts);
      if (!part.recorded.isEmpty()) {
        recorded.addAll(part.recorded);
      }
      if (part.starting != null) {
        starting.add(part.starting);
      }
      if (part.census != null) {
        censuses.add(part.census);
        fifths.addAll(part.fifths);
      }
    }
    headcounts.sort(Comparator.comparingInt(Headcount::first));
    return new HouseholdsReport(
        new MarketTotals(sums),
        Experience.join(transitions),
        censuses.isEmpty() ? null : Census.merge(censuses),
        fifths.isEmpty() ? List.of() : Fifths.OfAversion.merge(fifths),
        recorded.isEmpty() ? List.of() : RecordedValues.Entry.merge(recorded),
        starting.isEmpty() ? null : Histogram.merge(starting),
        headcounts);
  }
}
