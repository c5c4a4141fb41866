package dev.oikos.runtime.simulation;

import dev.oikos.model.Rows;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that changes in a block: its agents' states and their totals, by name. Each array has an
 * equal part for each economy.
 */
public record BlockState(int id, List<Rows.Column> columns) {
  public Map<String, double[]> byName() {
    Map<String, double[]> named = new LinkedHashMap<>();
    columns.forEach(column -> named.put(column.name(), column.values()));
    return named;
  }

  /** The first of its economies, in some copies. */
  BlockState repeated(int economies, int copies) {
    List<Rows.Column> repeated = new ArrayList<>(columns.size());
    for (Rows.Column column : columns) {
      int part = column.values().length / economies;
      double[] values = new double[part * copies];
      for (int copy = 0; copy < copies; copy++) {
        System.arraycopy(column.values(), 0, values, copy * part, part);
      }
      repeated.add(new Rows.Column(column.name(), values));
    }
    return new BlockState(id, repeated);
  }
}
