package dev.oikos.scenario;

import dev.oikos.economy.Preferences;

/**
 * One type of household. From a population file, its numbers are the means of its rows.
 *
 * @param recipe the position of its behaviour among the {@link World}'s recipes
 */
public record TypeSpec(
    String name,
    int members,
    double capitalProductivity,
    double labourProductivity,
    Preferences preferences,
    int recipe,
    double initialCapital,
    double initialLabour) {

  /** As the initial labour: each member's job is drawn at the unemployment rate. */
  public static final double DRAWN = -1;

  TypeSpec withMembers(int count) {
    return new TypeSpec(
        name,
        count,
        capitalProductivity,
        labourProductivity,
        preferences,
        recipe,
        initialCapital,
        initialLabour);
  }
}
