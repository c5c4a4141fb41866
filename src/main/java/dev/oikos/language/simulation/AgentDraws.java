package dev.oikos.language.simulation;

import dev.oikos.language.equations.Law;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.TransitionMatrix;
import dev.oikos.util.numeric.Draws;
import dev.oikos.util.numeric.FiniteChain;
import dev.oikos.util.numeric.Strata;
import java.util.Arrays;

/**
 * Draws one block's shocks and starts. Agents who share their chances get evenly spaced random
 * numbers, so the share of them with each outcome is as near to its chance as whole agents allow.
 */
record AgentDraws(BlockColumns agents) {
  /** Agents with more different chances than this are taken not to share them. */
  private static final int MOST_GROUPS = 32;

  void draw(Variable variable, Meaning.Draw draw, double[] into) {
    double[] first = agents.get(draw.arguments().get(0));
    double[] second = agents.get(draw.arguments().get(draw.arguments().size() - 1));
    if (draw.law() != Law.BERNOULLI) {
      forAll(draw.salt(), into);
    } else if (agents.program.equations.needs().involves(variable.slot(), Meaning.Nearby.class)) {
      // Neighbours of one agent have like chances, and to balance them would tie their fates.
      independent(draw.salt(), into);
    } else {
      byValue(first, draw.salt(), into);
    }
    draw.law().draw(first, second, into, agents.count);
  }

  /** A chain's values: at the agents' positions in it, or for a start at ones that are drawn. */
  double[] chain(Variable variable, Meaning.Chain meaning) {
    FiniteChain chain = agents.program.parameters.chain(meaning, agents.common);
    double[] into = agents.room(variable.slot());
    double[] positions = into;
    if (variable.role() == Variable.Role.START) {
      first(chain, meaning.salt(), into);
    } else {
      positions = agents.carried(TypeLayout.position(variable), variable.slot());
    }
    double[] values = chain.values();
    for (int row = 0; row < agents.count; row++) {
      into[row] = values[(int) positions[row]];
    }
    return into;
  }

  /** Moves the agents' positions in a chain into this period. */
  void move(Variable variable) {
    Meaning.Chain meaning = (Meaning.Chain) variable.meaning();
    FiniteChain chain = agents.program.parameters.chain(meaning, agents.common);
    double[] all = agents.block.states.get(TypeLayout.position(variable));
    int from = agents.economy * agents.count;
    double[] next = new double[agents.count];
    if (agents.period == 0) {
      first(chain, meaning.salt(), next);
    } else {
      double[] last = Arrays.copyOfRange(all, from, from + agents.count);
      byValue(last, meaning.salt(), next);
      Arrays.setAll(
          next, row -> TransitionMatrix.drawn(chain.rows().get((int) last[row]), next[row]));
    }
    System.arraycopy(next, 0, all, from, agents.count);
  }

  private void first(FiniteChain chain, long salt, double[] positions) {
    forAll(salt, positions);
    for (int row = 0; row < agents.count; row++) {
      positions[row] = TransitionMatrix.drawn(chain.stationary(), positions[row]);
    }
  }

  private void independent(long salt, double[] into) {
    Draws.uniform(agents.key(salt), agents.firstOfKind(), into, agents.count);
  }

  private void forAll(long salt, double[] into) {
    Arrays.fill(into, 0, agents.count, 0);
    byValue(into, salt, into);
  }

  /** Uniform numbers that are balanced among those who have the same value in a column. */
  private void byValue(double[] column, long salt, double[] into) {
    int[] groups = agents.space.wholes(0, agents.count);
    int[] sizes = new int[MOST_GROUPS];
    double[] values = new double[MOST_GROUPS];
    int found =
        agents.program.model.options().balanced() && agents.count >= Strata.LEAST_TO_BALANCE
            ? group(column, groups, values, sizes)
            : 0;
    if (found == 0) {
      independent(salt, into);
      return;
    }
    // The type's blocks take evenly spaced offsets, so that their numbers are balanced together
    // too.
    BlockSpec block = agents.block.spec;
    int firstOfType = agents.program.types.starts()[block.type()];
    double along = (double) (block.first() - firstOfType) / agents.layout.type.members();
    long key = agents.key(salt);
    long ofType = Draws.bits(~key, agents.firstOfKind() - (block.first() - firstOfType));
    double[] offsets = new double[found];
    Arrays.setAll(
        offsets,
        group -> (Draws.uniform(ofType, Double.doubleToLongBits(values[group])) + along) % 1);
    Strata.deal(
        groups, Arrays.copyOf(sizes, found), offsets, Draws.bits(key, agents.firstOfKind()), into);
  }

  /** Numbers a column's different values, and returns how many there are, or 0 if too many. */
  private int group(double[] column, int[] groups, double[] values, int[] sizes) {
    int found = 0;
    for (int row = 0; row < agents.count; row++) {
      int group = 0;
      while (group < found && values[group] != column[row]) {
        group++;
      }
      if (group == found) {
        if (found == MOST_GROUPS) {
          return 0;
        }
        values[found++] = column[row];
      }
      groups[row] = group;
      sizes[group]++;
    }
    return found;
  }
}
