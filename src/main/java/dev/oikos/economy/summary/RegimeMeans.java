package dev.oikos.economy.summary;

import dev.oikos.economy.measures.WelfareEffects;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.output.results.RunTables;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Tells which figures are means over periods. With events, such a mean mixes regimes that never
 * held together, and only its values on each {@link EventSide} of them describe an economy.
 */
public final class RegimeMeans {
  private static final Set<Figure> OF_THE_WHOLE_RUN =
      EnumSet.of(
          Figure.POLICY_GAP,
          Figure.RESOURCE_RESIDUAL,
          Figure.HP_SMOOTHING,
          Figure.IMPULSE_SIZE,
          Figure.CAPITAL_GONE_FROM);

  private static final Set<TypeFigure> OF_A_TYPES_WHOLE_RUN =
      EnumSet.of(
          TypeFigure.LIFETIME_CONSUMPTION_EQUIVALENT,
          TypeFigure.POLICY_GAP,
          TypeFigure.CAPITAL_GAP,
          TypeFigure.WELFARE_LOSS);

  /** One side of a scenario's events. */
  public enum EventSide {
    BEFORE("before"),
    AFTER("after");

    private final String key;

    EventSide(String key) {
      this.key = key;
    }

    /** The part of some figures that is on this side; {@link Estimates#NONE} if there is none. */
    public Estimates of(Estimates all) {
      return Estimates.orNone(this == BEFORE ? all.before() : all.after());
    }

    /** What to do so that a run has enough periods on this side for means. */
    public String mend() {
      return this == BEFORE
          ? "Put the first news of an event later, or shorten simulation.burn-in."
          : "Raise simulation.periods.";
    }

    /** Its key in {@code summary.json}. */
    @Override
    public String toString() {
      return key;
    }
  }

  private RegimeMeans() {}

  public static boolean isMean(Figure figure) {
    return !figure.needsEvents() && !OF_THE_WHOLE_RUN.contains(figure);
  }

  public static boolean isMean(TypeFigure figure) {
    return !figure.needsEvents() && !OF_A_TYPES_WHOLE_RUN.contains(figure);
  }

  /** The first release did not list a run's events, but gave their effect on each type. */
  public static boolean hasEvents(Summary summary) {
    return !summary.events().isEmpty()
        || summary.types().stream()
            .anyMatch(type -> Double.isFinite(type.get(TypeFigure.WELFARE_EFFECT)));
  }

  /**
   * Whether a run has events, and is of a release that took no means on either side of them. Those
   * releases gave no standard errors either.
   */
  public static boolean predatesSides(Summary summary) {
    return hasEvents(summary) && summary.standardError() == null && summary.exact() == null;
  }

  /** A run's figures. If it {@link #predatesSides}, those are worked out from its tables. */
  public static Estimates of(Summary summary, RunTables tables, Supplier<Settings> itsSettings) {
    if (!predatesSides(summary)) {
      return summary.estimates();
    }
    Settings settings = itsSettings.get();
    PastPeriods past = new PastPeriods(tables, settings);
    return ReportedPeriods.of(settings, summary.periods())
        .around(
            summary.estimates(),
            stretch ->
                new Estimator(settings, WelfareEffects.NONE)
                    .add(past, stretch)
                    .estimates()
                    .over(stretch));
  }
}
