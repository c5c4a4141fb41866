package dev.oikos.economy;

import java.util.List;

/**
 * Which households are of which type. Households are numbered from 0, type by type.
 *
 * @param starts each type's first household, and then the size of the population
 */
public record TypeRanges(int[] starts) {
  public static TypeRanges of(List<TypeSpec> types) {
    int[] starts = new int[types.size() + 1];
    for (int type = 0; type < types.size(); type++) {
      starts[type + 1] = starts[type] + types.get(type).members();
    }
    return new TypeRanges(starts);
  }

  int households() {
    return starts[starts.length - 1];
  }

  int members(int type) {
    return starts[type + 1] - starts[type];
  }

  public int typeOf(int household) {
    int low = 0;
    int high = starts.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= household) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
