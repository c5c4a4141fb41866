package dev.oikos.results;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.oikos.economy.Model;
import dev.oikos.economy.TypeSpec;
import dev.oikos.error.BadInputException;
import dev.oikos.io.Json;
import dev.oikos.io.KeyPath;
import dev.oikos.io.TextFormat;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A number in {@code summary.json}, by its path. An item of a list is named by its name, or by its
 * place from zero.
 */
public record SummaryFigure(String path, List<String> steps) {

  /** Refuses a path that no summary could have a number at. */
  public static SummaryFigure of(String path) {
    List<String> steps = KeyPath.steps(path);
    Type type = Summary.class;
    for (String step : steps) {
      type = inside(type, step, path);
    }
    if (!List.of(double.class, Double.class, int.class, long.class).contains(type)) {
      String choices =
          type instanceof ParameterizedType
              ? " Add an item's name, or its place from 0."
              : parts(type).isEmpty()
                  ? ""
                  : " Add one of: " + TextFormat.list(parts(type).keySet()) + ".";
      throw new BadInputException(
          "--target " + TextFormat.quote(path) + " is not a number in summary.json." + choices);
    }
    return new SummaryFigure(path, steps);
  }

  private static Type inside(Type type, String step, String path) {
    if (type instanceof ParameterizedType list) {
      return list.getActualTypeArguments()[0];
    }
    Map<String, Type> parts = parts(type);
    Type part = parts.get(step);
    if (part == null) {
      throw new BadInputException(
          "--target "
              + TextFormat.quote(path)
              + ": summary.json has no "
              + TextFormat.quote(step)
              + " there."
              + TextFormat.suggestion(step, parts.keySet())
              + (parts.isEmpty() ? "" : " It has: " + String.join(", ", parts.keySet()) + "."));
    }
    return part;
  }

  private static Map<String, Type> parts(Type type) {
    Map<String, Type> parts = new LinkedHashMap<>();
    if (type instanceof Class<?> record && record.isRecord()) {
      for (RecordComponent part : record.getRecordComponents()) {
        parts.put(
            part.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT),
            part.getGenericType());
      }
    }
    return parts;
  }

  /** Refuses what a run of this model is sure not to have. */
  public void check(Model model) {
    String option = "--target " + TextFormat.quote(path);
    List<String> names = model.types().stream().map(TypeSpec::name).toList();
    if (steps.get(0).equals("types") && !names.contains(steps.get(1))) {
      int place = KeyPath.place(steps.get(1));
      if (place < 0 || place >= names.size()) {
        throw new BadInputException(
            option
                + ": there is no such type."
                + TextFormat.suggestion(steps.get(1), names)
                + " The types are: "
                + TextFormat.list(names)
                + ".");
      }
    }
    if (model.events().isEmpty()
        && steps.stream().anyMatch(step -> step.startsWith("welfare_effect"))) {
      throw new BadInputException(
          option + " is an effect of events, and the scenario has none. Add one.");
    }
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
