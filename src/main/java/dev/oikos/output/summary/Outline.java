package dev.oikos.output.summary;

import dev.oikos.model.Event;
import java.util.List;
import java.util.Set;

/**
 * What the summary of a scenario's run will hold, as far as that is known before the run.
 *
 * @param figures all that its model declares
 * @param unmet those of the figures' {@link Figure#needs} that the scenario does not meet
 * @param sides those of its events on which a run has enough periods for means
 */
public record Outline(
    List<Figure> figures, Set<String> unmet, boolean hasEvents, Set<EventSide> sides) {
  /** The outline of a run with some periods and events. */
  public static Outline of(
      List<Figure> figures, Set<String> unmet, long burnIn, long periods, List<Event> events) {
    return new Outline(
        figures,
        unmet,
        !events.isEmpty(),
        ReportedPeriods.of(burnIn, periods, events).sides().keySet());
  }
}
