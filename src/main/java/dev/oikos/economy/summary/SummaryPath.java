package dev.oikos.economy.summary;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.oikos.economy.Model;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.economy.summary.RegimeMeans.EventSide;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.KeyPath;
import dev.oikos.util.io.TextFormat;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The path to a number in {@code summary.json}, such as the target of a calibration. A step into a
 * list is an item's name, or its place counted from zero.
 *
 * @param option the one that gave it, for messages
 */
public record SummaryPath(String option, String path, List<String> steps) {
  /** The parts of a summary that are worked out from whole series. */
  private static final List<String> OF_SERIES = List.of("recorded", "moments", "moments_hp");

  /** Refuses a path that no summary could have a number at. */
  public static SummaryPath of(String option, String path) {
    String named = option + " " + TextFormat.quote(path);
    List<String> steps = KeyPath.steps(path);
    Type type = Summary.class;
    for (String step : steps) {
      type = inside(type, step, named);
    }
    if (!List.of(double.class, Double.class, int.class, long.class).contains(type)) {
      Set<String> keys = SummaryJson.keys(type).keySet();
      String choices =
          isList(type)
              ? " Add an item's name, or its place from 0."
              : isByAge(type)
                  ? " Add a decade's first age, such as 20."
                  : keys.isEmpty() ? "" : " Add one of: " + TextFormat.list(keys) + ".";
      throw new BadInputException(named + " is not a number in summary.json." + choices);
    }
    return new SummaryPath(option, path, steps);
  }

  private static boolean isList(Type type) {
    return type instanceof ParameterizedType generic && generic.getRawType().equals(List.class);
  }

  private static boolean isByAge(Type type) {
    return type instanceof ParameterizedType generic
        && generic.getActualTypeArguments()[0].equals(Integer.class);
  }

  private static Type inside(Type type, String step, String named) {
    if (isList(type)) {
      return ((ParameterizedType) type).getActualTypeArguments()[0];
    }
    if (isByAge(type) && step.matches("\\d*0")) {
      return Double.class;
    }
    Map<String, Type> parts = SummaryJson.keys(type);
    Type part = parts.get(step);
    if (part == null) {
      throw new BadInputException(
          named
              + ": summary.json has no "
              + TextFormat.quote(step)
              + " there."
              + TextFormat.suggestion(step, parts.keySet())
              + (parts.isEmpty() ? "" : " It has: " + String.join(", ", parts.keySet()) + "."));
    }
    return part;
  }

  /** Refuses a path at which no run with these settings can have a number. */
  public void check(Settings settings) {
    Model model = settings.model();
    String named = option + " " + TextFormat.quote(path);
    List<String> names = model.types().stream().map(TypeSpec::name).toList();
    if (List.of(Figure.WINNERS.toString(), Figure.MEAN_OWN_WELFARE_EFFECT.toString())
        .contains(path)) {
      throw new BadInputException(
          named + " is known only of an exact solution. Write exact." + path);
    }
    int types = steps.indexOf("types");
    if (types >= 0 && !names.contains(steps.get(types + 1))) {
      int place = KeyPath.place(steps.get(types + 1));
      if (place < 0 || place >= names.size()) {
        throw new BadInputException(
            named
                + ": there is no such type."
                + TextFormat.suggestion(steps.get(types + 1), names)
                + " The types are: "
                + TextFormat.list(names)
                + ".");
      }
    }
    if (model.neighbours() == null && Figure.needsNeighbours(steps.get(steps.size() - 1))) {
      throw new BadInputException(
          named + " is given only of a scenario with neighbours. Set neighbours.kind.");
    }
    String last = steps.get(steps.size() - 1);
    boolean ofAges =
        steps.contains(Unchecked.BY_AGE) || last.equals(Figure.WELFARE_EFFECT_NEWBORN.toString());
    if (ofAges
        ? !model.hasLife()
        : !model.hasAgesOrDebt() && Figure.optional(last) && !Figure.needsNeighbours(last)) {
      throw new BadInputException(
          named
              + " is given only of a scenario with "
              + (ofAges ? "life. Set that." : "life or government.debt. Set one."));
    }
    if (model.events().isEmpty() && needsEvents()) {
      throw new BadInputException(
          named + " is an effect of events, and the scenario has none. Add one.");
    }
    for (EventSide side : EventSide.values()) {
      if (steps.get(prefix()).equals(side.toString()) && !hasMeans(settings, side)) {
        throw new BadInputException(
            named
                + ": a run has too few periods "
                + side
                + " the events for means. "
                + side.mend());
      }
    }
  }

  /** How many steps lead to the exact figures or the standard errors; 0 if it is of neither. */
  private int prefix() {
    return List.of("exact", "standard_error").contains(steps.get(0)) ? 1 : 0;
  }

  /** An exact solution has its two long runs, however short a run is. */
  private boolean hasMeans(Settings settings, EventSide side) {
    ReportedPeriods periods = ReportedPeriods.of(settings, settings.simulation().periods());
    return steps.get(0).equals("exact")
        || (side == EventSide.BEFORE ? periods.before() : periods.after()) != null;
  }

  /** Whether it is taken over all the periods after the burn-in, whatever events do in them. */
  private boolean spansEvents() {
    String first = steps.get(prefix());
    String last = steps.get(steps.size() - 1);
    return OF_SERIES.contains(first)
        || (first.equals("types")
            ? Stream.of(TypeFigure.values())
                .anyMatch(each -> RegimeMeans.isMean(each) && last.equals(each.toString()))
            : Stream.of(Figure.values())
                .anyMatch(each -> RegimeMeans.isMean(each) && first.equals(each.toString())));
  }

  /** If the number mixes the regimes of a scenario's events, says so and what to ask for. */
  public Optional<String> mixesRegimes(Settings settings) {
    if (settings.model().events().isEmpty() || !spansEvents()) {
      return Optional.empty();
    }
    String head = prefix() == 0 ? "" : steps.get(0) + ".";
    String tail = prefix() == 0 ? path : path.substring(path.indexOf('.') + 1);
    List<String> paths =
        Stream.of(EventSide.values())
            .filter(side -> hasMeans(settings, side))
            .map(side -> head + side + "." + tail)
            .toList();
    String mend =
        paths.isEmpty()
            ? "Raise simulation.periods, and write " + head + EventSide.AFTER + "." + tail
            : "Write " + String.join(" or ", paths);
    return Optional.of(
        option
            + " "
            + TextFormat.quote(path)
            + " is taken across the scenario's events, so it mixes regimes that never held together. "
            + mend);
  }

  private boolean needsEvents() {
    String last = steps.get(steps.size() - 1);
    String first = steps.get(prefix());
    return List.of(Unchecked.BY_FIFTH, Unchecked.BY_AGE, "before", "after", "without_events")
            .contains(first)
        || Stream.concat(
                Stream.of(Figure.values()).filter(Figure::needsEvents),
                Stream.of(TypeFigure.values()).filter(TypeFigure::needsEvents))
            .anyMatch(figure -> figure.toString().equals(last));
  }

  /** The standard error of the number; NaN if the summary gives none. */
  public double errorIn(Summary summary) {
    return new SummaryPath(
            option, path, Stream.concat(Stream.of("standard_error"), steps.stream()).toList())
        .in(summary);
  }

  /** NaN if this summary has no such number. */
  public double in(Summary summary) {
    JsonElement at = JsonParser.parseString(Json.embed(summary));
    for (String step : steps) {
      at =
          at instanceof JsonObject object
              ? object.get(step)
              : at instanceof JsonArray list ? item(list, step) : null;
    }
    return at != null && at.isJsonPrimitive() ? at.getAsDouble() : Double.NaN;
  }

  private static @Nullable JsonElement item(JsonArray list, String step) {
    for (JsonElement item : list) {
      if (item instanceof JsonObject object
          && object.has("name")
          && object.get("name").getAsString().equals(step)) {
        return item;
      }
    }
    int place = KeyPath.place(step);
    return place >= 0 && place < list.size() ? list.get(place) : null;
  }
}
