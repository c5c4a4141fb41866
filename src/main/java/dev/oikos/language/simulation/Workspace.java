package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.behaviour.Chooser;
import dev.oikos.model.Plugins;
import dev.oikos.plugin.PluginSpec;
import java.util.HashMap;
import java.util.Map;

/** What one thread needs to take any block through a period: room for columns, and the plug-ins. */
final class Workspace {
  private final Program program;
  private final Plugins plugins;
  private final double[][] columns;
  private final int[][] wholes = new int[3][0];
  private final Map<Integer, Chooser> choosers = new HashMap<>();

  Workspace(Program program, Plugins plugins) {
    this.program = program;
    this.plugins = plugins;
    columns = new double[program.equations.variables().size()][];
  }

  /** Room for a variable's column, with one place to spare. */
  double[] column(int slot) {
    if (columns[slot] == null) {
      columns[slot] = new double[program.blockSize + 1];
    }
    return columns[slot];
  }

  /** One of two arrays for whole numbers, with at least so many places. */
  int[] wholes(int which, int count) {
    if (wholes[which].length < count) {
      wholes[which] = new int[count];
    }
    return wholes[which];
  }

  Chooser chooser(TypeLayout layout) {
    return choosers.computeIfAbsent(
        layout.position,
        unused -> {
          PluginSpec spec = requireNonNull(layout.type.chooser());
          Chooser chooser = plugins.create(Chooser.class, spec.kind());
          chooser.configure(spec);
          return chooser;
        });
  }
}
