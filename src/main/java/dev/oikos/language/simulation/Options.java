package dev.oikos.language.simulation;

import dev.oikos.language.equations.Term;
import dev.oikos.language.syntax.Domain;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import dev.oikos.util.numeric.SmallWholes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The values that a discrete state or choice may have, at some parameters.
 *
 * @param listed in rising order; empty if they are all the whole numbers from the least to the most
 */
public record Options(double least, double most, double[] listed) {
  public static Options of(Domain<Term> domain, double[] values) {
    double[] parts =
        domain.parts().stream().mapToDouble(part -> part.value(values) + 0.0).toArray();
    if (domain.form() == Domain.Form.SPAN) {
      return new Options(parts[0], parts[1], new double[0]);
    }
    Arrays.sort(parts);
    boolean counted =
        IntStream.range(0, parts.length).allMatch(i -> parts[i] == Math.rint(parts[0]) + i);
    return new Options(parts[0], parts[parts.length - 1], counted ? new double[0] : parts);
  }

  public boolean has(double value) {
    return listed.length == 0
        ? value >= least && value <= most && value == Math.rint(value)
        : Arrays.binarySearch(listed, value + 0.0) >= 0;
  }

  double nearest(double value) {
    return listed.length == 0
        ? Portable.clamp(Math.rint(value), least, most)
        : listed[TransitionMatrix.nearest(listed, value)];
  }

  /** The first of some rows whose value is none of these; −1 if there is no such row. */
  int firstStray(double[] column, int count) {
    int row = 0;
    if (listed.length == 0) {
      int lowest = (int) Math.max(0, Math.ceil(least));
      int highest = (int) Math.floor(most);
      for (; row < count; row++) {
        int whole = SmallWholes.of(column[row]);
        if (whole < lowest || whole > highest) {
          break;
        }
      }
    }
    for (; row < count; row++) {
      if (!has(column[row])) {
        return row;
      }
    }
    return -1;
  }

  /** The end of a sentence that says what they are. */
  public String describe() {
    return listed.length == 0
        ? "a whole number from " + TextFormat.exact(least) + " to " + TextFormat.exact(most)
        : "one of " + TextFormat.exact(listed);
  }
}
