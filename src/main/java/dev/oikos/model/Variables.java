package dev.oikos.model;

import dev.oikos.util.numeric.Portable;
import java.util.List;

/** Some agents' variables, as a column for each name. */
public interface Variables {
  /** A variable's values, in an array that the caller must neither change nor keep. */
  double[] get(String name);

  /** The sum of each of some variables over a run of rows. A model may know a quicker way. */
  default double[] sums(List<String> names, int from, int to) {
    return names.stream().mapToDouble(name -> Portable.sum(get(name), from, to)).toArray();
  }
}
