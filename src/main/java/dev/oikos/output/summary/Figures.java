package dev.oikos.output.summary;

import com.google.gson.annotations.JsonAdapter;
import dev.oikos.util.io.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/**
 * Numbers by their paths in {@code summary.json}. A run's own figures, their standard errors, their
 * exact values and their means on each {@link EventSide} all have this form, and the same paths.
 * Whatever is not there is NaN, or {@link #NONE}.
 */
@JsonAdapter(SummaryJson.OfFigures.class)
public record Figures(Layout layout, Map<String, Double> numbers, Map<String, Figures> parts) {
  public static final Figures NONE = of(Map.of());

  /** How the file holds the entries. */
  public enum Layout {
    /** Each stands under its key. */
    OBJECT,
    /** They are a list, in which a number's key is its place from 0, and a part's is its name. */
    LIST
  }

  public static Figures of(Map<String, Double> numbers) {
    return new Figures(Layout.OBJECT, numbers, Map.of());
  }

  /** The numbers that a record has in its JSON. */
  public static Figures of(Record numbers) {
    return Json.read(Json.embed(numbers), Figures.class);
  }

  public static Figures list(List<Double> numbers) {
    Map<String, Double> byPlace = new LinkedHashMap<>();
    numbers.forEach(number -> byPlace.put(Integer.toString(byPlace.size()), number));
    return new Figures(Layout.LIST, byPlace, Map.of());
  }

  /** A list of items, by their names. */
  public static Figures list(Map<String, Figures> items) {
    return new Figures(Layout.LIST, Map.of(), items);
  }

  public boolean isEmpty() {
    return numbers.isEmpty() && parts.isEmpty();
  }

  public Figures part(String key) {
    return parts.getOrDefault(key, NONE);
  }

  public double get(String... path) {
    return get(List.of(path));
  }

  public double get(List<String> path) {
    return path.size() == 1
        ? numbers.getOrDefault(path.get(0), Double.NaN)
        : part(path.get(0)).get(path.subList(1, path.size()));
  }

  public Figures with(String key, double number) {
    Map<String, Double> all = new LinkedHashMap<>(numbers);
    all.put(key, number);
    return new Figures(layout, all, parts);
  }

  public Figures with(String key, Figures part) {
    Map<String, Figures> all = new LinkedHashMap<>(parts);
    all.put(key, part);
    return new Figures(layout, numbers, all);
  }

  /** Replaces each number, at any depth, by a function of its path and itself. */
  public Figures map(ToDoubleBiFunction<List<String>, Double> replacement) {
    return map(List.of(), replacement);
  }

  private Figures map(List<String> above, ToDoubleBiFunction<List<String>, Double> replacement) {
    Function<String, List<String>> path =
        key -> Stream.concat(above.stream(), Stream.of(key)).toList();
    Map<String, Double> replaced = new LinkedHashMap<>(numbers);
    replaced.replaceAll((key, number) -> replacement.applyAsDouble(path.apply(key), number));
    Map<String, Figures> inner = new LinkedHashMap<>(parts);
    inner.replaceAll((key, part) -> part.map(path.apply(key), replacement));
    return new Figures(layout, replaced, inner);
  }

  /** These figures, with another set's in place of those that are missing, at any depth. */
  public Figures orElse(Figures other) {
    Map<String, Double> filled = new LinkedHashMap<>(numbers);
    other.numbers.forEach(
        (key, number) -> filled.merge(key, number, (own, its) -> own.isNaN() ? its : own));
    Map<String, Figures> inner = new LinkedHashMap<>(parts);
    other.parts.forEach((key, part) -> inner.merge(key, part, Figures::orElse));
    return new Figures(isEmpty() ? other.layout : layout, filled, inner);
  }

  /**
   * Leaves out the empty parts and the numbers that are not known, here and in the items of lists.
   * A list of numbers keeps them all, since they go by their places.
   */
  public Figures known() {
    Map<String, Double> finite = new LinkedHashMap<>(numbers);
    Map<String, Figures> inner = new LinkedHashMap<>(parts);
    if (layout == Layout.OBJECT) {
      finite.values().removeIf(number -> !Double.isFinite(number));
      inner.values().removeIf(Figures::isEmpty);
    }
    inner.replaceAll(
        (key, part) -> layout == Layout.LIST || part.layout == Layout.LIST ? part.known() : part);
    return new Figures(layout, finite, inner);
  }
}
