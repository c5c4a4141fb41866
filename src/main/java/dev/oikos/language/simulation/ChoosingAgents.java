package dev.oikos.language.simulation;

import java.util.List;

/** The agents of one block in one economy, as they are about to choose. */
public interface ChoosingAgents {
  /** The number of the first. */
  int first();

  int count();

  long period();

  /** The names of the choices that are asked for. */
  List<String> choices();

  /** Whether all of them have one value of a variable. */
  boolean share(String name);

  /**
   * A variable's values, in the first {@link #count} places of an array that the caller must
   * neither change nor keep. One that they {@link #share} has only the first place.
   *
   * @throws IllegalArgumentException with the mend, if they cannot know it before they choose
   */
  double[] get(String name);
}
