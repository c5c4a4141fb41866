package dev.oikos.job.calibration;

import dev.oikos.error.BadInputException;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.KeyPath;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The path to a number in {@code summary.json}, as a user gives it for the target of a calibration.
 * A step to an item is its name, or its place counted from zero.
 *
 * @param option the one that gave it, for messages
 */
public record SummaryPath(String option, String path) {
  private static final List<String> SETS = List.of(RunSummary.EXACT, RunSummary.STANDARD_ERROR);
  private static final List<String> SIDES =
      List.of(EventSide.BEFORE.key(), EventSide.AFTER.key(), RunSummary.WITHOUT_EVENTS);

  /**
   * The steps of a path.
   *
   * @param set the first, if that leads to the exact figures or the standard errors; or else empty
   * @param side the next, if that leads to a side of the events; or else empty
   */
  private record Steps(String set, String side, List<String> rest) {}

  private Steps steps() {
    Deque<String> rest = new ArrayDeque<>(KeyPath.steps(path));
    String set = !rest.isEmpty() && SETS.contains(rest.peek()) ? rest.remove() : "";
    String side = !rest.isEmpty() && SIDES.contains(rest.peek()) ? rest.remove() : "";
    return new Steps(set, side, List.copyOf(rest));
  }

  private String named() {
    return option + " " + TextFormat.quote(path);
  }

  private BadInputException refusal(String why) {
    return new BadInputException(named() + why);
  }

  /** The name that a step stands for among some names; null if there is none. */
  private static @Nullable String item(String step, Collection<String> names) {
    int place = KeyPath.place(step);
    return names.contains(step)
        ? step
        : names.contains(Figure.ANY)
            ? Figure.ANY
            : place < 0 ? null : names.stream().skip(place).findFirst().orElse(null);
  }

  /**
   * Finds the declaration of the number, or refuses the path with what could stand in its place.
   */
  private Figure figure(Outline outline) {
    List<String> rest = steps().rest;
    List<Figure> left = outline.figures();
    for (int depth = 0; ; depth++) {
      Map<String, List<Figure>> next = new LinkedHashMap<>();
      String whole = String.join(".", rest.subList(depth, rest.size()));
      for (Figure figure : left) {
        List<String> tail = figure.path().subList(depth, figure.path().size());
        if (String.join(".", tail).equals(whole)) {
          return figure;
        } else if (!tail.isEmpty()) {
          next.computeIfAbsent(tail.get(0), unused -> new ArrayList<>()).add(figure);
        }
      }
      String choices = TextFormat.list(next.keySet()) + ".";
      if (depth == rest.size()) {
        String more = next.containsKey(Figure.ANY) ? "an item's name." : "one of: " + choices;
        throw refusal(" is not a number in summary.json. Add " + more);
      }
      String step = rest.get(depth);
      left = next.get(depth == 0 ? step : item(step, next.keySet()));
      if (left == null) {
        String hint =
            TextFormat.suggestion(step, next.keySet())
                + (next.isEmpty() ? "" : " It has: " + choices);
        throw refusal(": summary.json has no " + TextFormat.quote(step) + " there." + hint);
      }
    }
  }

  /** Refuses a path at which no run of a scenario can have a number. */
  void check(Outline outline) {
    Steps steps = steps();
    Figure figure = figure(outline);
    if (figure.kind() == Figure.Kind.EXACT_EFFECT && !steps.set.equals(RunSummary.EXACT)) {
      throw refusal(" is known only of an exact solution. Write exact." + figure.key());
    }
    if (outline.unmet().contains(figure.needs())) {
      throw refusal(" is given only of a scenario with " + figure.needs());
    }
    if (!outline.hasEvents() && (figure.isEffect() || !steps.side.isEmpty())) {
      throw refusal(" is an effect of events, and the scenario has none. Add one.");
    }
    if (steps.side.isEmpty()
        ? figure.kind() == Figure.Kind.DIAGNOSTIC && !steps.set.isEmpty()
        : figure.kind() != Figure.Kind.MEAN) {
      throw refusal(" is given only of the run as a whole. Write " + String.join(".", steps.rest));
    }
    for (EventSide side : EventSide.values()) {
      if (steps.side.equals(side.key()) && !hasMeans(outline, side)) {
        throw refusal(": a run has " + side.tooFew());
      }
    }
  }

  /** An exact solution has its two long runs, however short a run is. */
  private boolean hasMeans(Outline outline, EventSide side) {
    return steps().set.equals(RunSummary.EXACT) || outline.sides().contains(side);
  }

  /** If the number mixes the regimes of a scenario's events, says so and what to ask for. */
  Optional<String> mixesRegimes(Outline outline) {
    Steps steps = steps();
    if (!outline.hasEvents()
        || !steps.side.isEmpty()
        || figure(outline).kind() != Figure.Kind.MEAN) {
      return Optional.empty();
    }
    String head = steps.set.isEmpty() ? "" : steps.set + ".";
    Function<EventSide, String> on =
        side ->
            head + side.key() + "." + path.substring(head.isEmpty() ? 0 : path.indexOf('.') + 1);
    List<String> paths =
        Stream.of(EventSide.values()).filter(side -> hasMeans(outline, side)).map(on).toList();
    return Optional.of(
        named()
            + " is taken across the scenario's events, so it mixes regimes that never held together. "
            + (paths.isEmpty()
                ? "Raise simulation.periods, and write " + on.apply(EventSide.AFTER)
                : "Write " + String.join(" or ", paths)));
  }

  /** NaN if some figures have no such number. A key that has dots in it needs no quotes. */
  public double in(Figures figures) {
    List<String> steps = KeyPath.steps(path);
    Figures at = figures;
    for (int depth = 0; depth < steps.size(); depth++) {
      String key =
          item(String.join(".", steps.subList(depth, steps.size())), at.numbers().keySet());
      if (key != null) {
        return at.get(key);
      }
      at = at.part(Objects.requireNonNullElse(item(steps.get(depth), at.parts().keySet()), ""));
    }
    return Double.NaN;
  }
}
