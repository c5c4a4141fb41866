package dev.oikos.language.simulation;

import dev.oikos.language.equations.AgentKind;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.BitSet;

/** Keeps what a block's agents want of one choice within its bounds or its options. */
record Choices(BlockColumns agents, Variable variable, Meaning.Choice choice) {
  /** How far inside a bound a choice stays, as a share of the way between the two. */
  private static final double INSIDE = 1e-9;

  /** A low bound may be above the high one by this share, which is rounding. */
  private static final double ROUNDING = 1e-12;

  /** The choices. One is NaN where it could not be made; {@link Faults} says why. */
  double[] made() {
    double[] wanted = agents.wanted(variable);
    double[] made = agents.room(variable.slot());
    boolean callers = agents.layout.type.isCallers();
    if (choice.domain().isDiscrete()) {
      Options options = Options.of(choice.domain(), agents.common);
      for (int row = 0; row < agents.count; row++) {
        made[row] =
            callers
                ? options.nearest(wanted[row])
                : options.has(wanted[row]) ? wanted[row] : Double.NaN;
      }
      return made;
    }
    double[] low = agents.get(choice.low());
    double[] high = agents.get(choice.high());
    for (int row = 0; callers && row < agents.count; row++) {
      made[row] = wanted[row] >= 1 ? high[row] : low[row] + wanted[row] * (high[row] - low[row]);
    }
    int[] atBounds = clip(callers ? made : wanted, low, high, made);
    AgentKind.Aim aim = agents.layout.kind.aim();
    if (aim != null && atBounds.length > 0) {
      BitSet ruinous = BoundProbe.ruinous(agents, aim, variable, made, atBounds);
      ruinous.stream()
          .map(place -> atBounds[place])
          .forEach(row -> made[row] = inside(made[row], low[row], high[row]));
    }
    return made;
  }

  /** Returns the rows that end at a bound, and have room to leave it. */
  private int[] clip(double[] wanted, double[] low, double[] high, double[] made) {
    int[] rows = agents.space.wholes(0, agents.count);
    int found = 0;
    for (int row = 0; row < agents.count; row++) {
      double value = wanted[row];
      if (value > low[row] && value < high[row]) {
        made[row] = value;
      } else if (low[row] < high[row]) {
        made[row] = Portable.clamp(value, low[row], high[row]);
        rows[found++] = row;
      } else {
        made[row] = cross(low[row], high[row]) || Double.isNaN(value) ? Double.NaN : low[row];
      }
    }
    return Arrays.copyOf(rows, found);
  }

  /** Whether no number lies between two bounds. */
  static boolean cross(double low, double high) {
    return !(low - high <= ROUNDING * Math.max(1, Math.abs(low)));
  }

  private static double inside(double bound, double low, double high) {
    double step =
        INSIDE * (Double.isFinite(high - low) ? high - low : Math.max(1, Math.abs(bound)));
    return bound == low ? low + step : bound - step;
  }
}
