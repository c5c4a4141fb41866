package dev.oikos.output.summary;

import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * One side of a scenario's events. A mean over all of a run's periods mixes regimes that never held
 * together, and only its values on each side describe an economy.
 */
public enum EventSide {
  BEFORE("Put the first news of an event later, or shorten simulation.burn-in."),
  AFTER("Raise simulation.periods.");

  /** The part of a side's figures that says over which periods they are taken. */
  static final String PERIODS = "periods";

  /** What the two words mean, for a page that shows such means. */
  public static final String MEANING =
      "“Before” is from the burn-in until the first news of an event, and “after” is the later half of the periods after the last change.";

  private final String mend;

  EventSide(String mend) {
    this.mend = mend;
  }

  /** Its key in {@code summary.json}. */
  public String key() {
    return TextFormat.keyword(this);
  }

  /** The part of some figures that is on this side. */
  public Figures of(Figures all) {
    return all.part(key());
  }

  /** The first and the last period behind some figures' means on this side; empty if not known. */
  public String periods(Figures all) {
    Figures periods = of(all).part(PERIODS);
    return periods.isEmpty()
        ? ""
        : (long) periods.get("from") + "–" + ((long) periods.get("until") - 1);
  }

  /** Says that a run has no means on this side, and what to do, in the middle of a sentence. */
  public String tooFew() {
    return "too few periods " + key() + " the events for means. " + mend;
  }

  /** A sentence for each side on which the figures of a run with events have no means. */
  public static List<String> missingFrom(Figures all) {
    return Stream.of(values())
        .filter(side -> side.of(all).isEmpty())
        .map(side -> "There are " + side.tooFew())
        .toList();
  }
}
