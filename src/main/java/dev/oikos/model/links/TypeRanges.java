package dev.oikos.model.links;

/**
 * Which agents are of which type. Agents are numbered from 0, type by type.
 *
 * @param starts each type's first agent, and then the size of the population
 */
public record TypeRanges(int[] starts) {
  /** Those of types with so many members each. */
  public static TypeRanges of(int[] members) {
    int[] starts = new int[members.length + 1];
    for (int type = 0; type < members.length; type++) {
      starts[type + 1] = starts[type] + members[type];
    }
    return new TypeRanges(starts);
  }

  public int agents() {
    return starts[starts.length - 1];
  }

  int members(int type) {
    return starts[type + 1] - starts[type];
  }

  public int typeOf(int agent) {
    int low = 0;
    int high = starts.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= agent) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
