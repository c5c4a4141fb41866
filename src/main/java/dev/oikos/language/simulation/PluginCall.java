package dev.oikos.language.simulation;

import dev.oikos.behaviour.Agent;
import dev.oikos.behaviour.Chooser;
import dev.oikos.language.equations.Variable;
import dev.oikos.plugin.PluginFailure;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;

/** Asks a type's plug-in for the choices of one block's agents. */
final class PluginCall implements Agent {
  private final BlockColumns agents;
  private final List<String> choices;
  private final Map<String, double[]> read = new HashMap<>();
  private final List<double[]> made = new ArrayList<>();
  private int row;

  PluginCall(BlockColumns agents) {
    this.agents = agents;
    choices = agents.layout.asked.stream().map(Variable::name).toList();
  }

  /** For each choice that has no rule, each agent's. One that the plug-in leaves out is NaN. */
  List<double[]> ask() {
    Chooser chooser = agents.space.chooser(agents.layout);
    try {
      if (chooser instanceof ArrayChooser whole) {
        return whole.chooseFor(new Whole());
      }
      choices.forEach(
          choice ->
              made.add(DoubleStream.generate(() -> Double.NaN).limit(agents.count).toArray()));
      for (row = 0; row < agents.count; row++) {
        chooser.choose(this);
      }
      return made;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      String whom = chooser instanceof ArrayChooser ? "" : ", for " + agents.agent(row) + ",";
      throw PluginFailure.of(
          chooser,
          e,
          did ->
              "In period %s%s the plug-in %s %s."
                  .formatted(agents.period, whom, chooser.name(), did));
    }
  }

  private Variable visible(String name) {
    Map<String, Variable> visible = agents.program.equations.visible(agents.layout.kind.name());
    Variable variable = visible.get(name);
    if (variable == null) {
      throw new IllegalArgumentException(
          "%s is not known to a %s before it chooses.%s It can read: %s"
              .formatted(
                  TextFormat.quote(name),
                  agents.layout.kind.name(),
                  TextFormat.suggestion(name, visible.keySet()),
                  TextFormat.list(visible.keySet())));
    }
    return variable;
  }

  private double[] column(String name) {
    Variable variable = visible(name);
    return variable.isCommon()
        ? new double[] {agents.common[variable.slot()]}
        : agents.get(variable.slot());
  }

  @Override
  public double get(String name) {
    double[] column = read.get(name);
    if (column == null) {
      column = column(name);
      read.put(name, column);
    }
    return column[column.length == 1 ? 0 : row];
  }

  @Override
  public void set(String choice, double value) {
    int place = choices.indexOf(choice);
    if (place < 0) {
      throw new IllegalArgumentException(
          "%s is no choice that is left to it. Those are: %s"
              .formatted(TextFormat.quote(choice), TextFormat.list(choices)));
    }
    made.get(place)[row] = value;
  }

  @Override
  public long period() {
    return agents.period;
  }

  /** The same agents, all at once. */
  private final class Whole implements ChoosingAgents {
    @Override
    public int first() {
      return agents.block.spec.first();
    }

    @Override
    public int count() {
      return agents.count;
    }

    @Override
    public long period() {
      return agents.period;
    }

    @Override
    public List<String> choices() {
      return choices;
    }

    @Override
    public boolean share(String name) {
      return visible(name).isCommon();
    }

    @Override
    public double[] get(String name) {
      return column(name);
    }
  }
}
