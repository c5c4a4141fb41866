package dev.oikos.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A plain vector with a name for each number. Do not change the array. Checkpoints store its
 * components by name.
 */
public record Numbers(List<String> names, double[] values) implements Values {
  public static final Numbers NONE = new Numbers(List.of(), new double[0]);

  public static Numbers of(Map<String, Double> named) {
    return new Numbers(
        List.copyOf(named.keySet()), named.values().stream().mapToDouble(value -> value).toArray());
  }

  public static Numbers of(String name, double value) {
    return new Numbers(List.of(name), new double[] {value});
  }

  @Override
  public Map<String, Double> named() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      named.put(names.get(i), values[i]);
    }
    return named;
  }
}
