package dev.oikos.language.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.model.Letters;
import dev.oikos.model.Variables;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variables of one block in one economy, at the values that the market has told it. */
final class BlockColumns extends Columns implements Variables {
  final ModelAgents block;
  final TypeLayout layout;
  final Workspace space;
  final int economy;
  final long period;
  private final List<Letters> mail;

  /** What the plug-in has given for the choices without a rule, once it has been asked. */
  private @Nullable List<double[]> given;

  BlockColumns(
      ModelAgents block,
      Workspace space,
      int economy,
      long period,
      Request request,
      List<Letters> mail) {
    super(
        block.program,
        block.spec.members(),
        block.program.parameters.forType(block.spec.type(), request.values(), request.events()));
    this.block = block;
    this.space = space;
    this.economy = economy;
    this.period = period;
    this.mail = mail;
    layout = block.layout;
  }

  @Override
  double[] room(int slot) {
    return space.column(slot);
  }

  @Override
  public double[] get(String name) {
    return get(requireNonNull(layout.byName.get(name), name).slot());
  }

  @Override
  double[] find(Variable variable) {
    int slot = variable.slot();
    Meaning meaning = variable.meaning();
    if (meaning instanceof Meaning.State) {
      return carried(variable.name(), slot);
    } else if (meaning instanceof Meaning.Chain chain) {
      return new AgentDraws(this).chain(variable, chain);
    } else if (meaning instanceof Meaning.Choice choice) {
      return new Choices(this, variable, choice).made();
    } else if (meaning instanceof Meaning.Received received) {
      return received(slot, received);
    }
    boolean keeps = layout.kept.get(slot);
    ModelAgents.Kept kept = keeps ? block.kept(economy, slot) : new ModelAgents.Kept(room(slot));
    if (kept.period != period) {
      if (meaning instanceof Meaning.Draw draw) {
        new AgentDraws(this).draw(variable, draw, kept.column);
      } else {
        new NeighbourMeasures(this, variable, (Meaning.Nearby) meaning).into(kept.column);
      }
      // A column that is no number may only have been asked for too early in the period.
      kept.period = keeps && !Double.isNaN(Portable.sum(kept.column, 0, count)) ? period : -1;
    }
    return kept.column;
  }

  /**
   * This economy's part of one of the block's states, copied to a slot's room unless it is the
   * first.
   */
  double[] carried(String name, int slot) {
    double[] all = block.states.get(name);
    if (economy == 0) {
      return all;
    }
    System.arraycopy(all, economy * count, room(slot), 0, count);
    return room(slot);
  }

  private double[] received(int slot, Meaning.Received received) {
    double[] sums = room(slot);
    Arrays.fill(sums, 0, count + 1, 0);
    for (int channel : received.sendings()) {
      for (Letters letters : mail) {
        if (letters.channel() == channel && letters.economy() == economy) {
          letters.deliver(block.spec.first(), count, sums);
        }
      }
    }
    return sums;
  }

  /** What a choice's rule or the plug-in asks for, before its bounds apply. */
  double[] wanted(Variable choice) {
    int rule = layout.rules[choice.slot()];
    if (rule >= 0) {
      return get(rule);
    }
    if (given == null) {
      given = new PluginCall(this).ask();
    }
    return given.get(layout.asked.indexOf(choice));
  }

  /** The place of the block's first agent within its kind, by which its draws are keyed. */
  int firstOfKind() {
    return block.spec.first() - program.range(layout.kind.name()).first();
  }

  /** The key of this period's random numbers for a variable. */
  long key(long salt) {
    return Draws.bits(Draws.key(program.model.seed(), Draws.Purpose.SIMULATION, 0, period), salt);
  }

  /** An agent, as messages name it. */
  String agent(int row) {
    return layout.kind.name() + " " + (block.spec.first() + row);
  }
}
