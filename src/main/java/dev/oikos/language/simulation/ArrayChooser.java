package dev.oikos.language.simulation;

import dev.oikos.behaviour.Agent;
import dev.oikos.behaviour.Chooser;
import java.util.List;

/** A chooser that takes a whole block at once, as one in another process must. */
public interface ArrayChooser extends Chooser {
  /** For each of the choices that are asked for, in their order, an array with each agent's. */
  List<double[]> chooseFor(ChoosingAgents agents);

  @Override
  default void choose(Agent agent) {
    throw new UnsupportedOperationException("it chooses only for whole blocks");
  }
}
