package dev.oikos.economy;

/**
 * One type of household. From a population file, its numbers are the means of its rows.
 *
 * @param behaviour the position of its behaviour among the {@link Model}'s behaviours
 * @param riskGroup likewise of its shocks, among the model's risks
 */
public record TypeSpec(
    String name,
    int members,
    double capitalProductivity,
    double labourProductivity,
    Preferences preferences,
    int behaviour,
    int riskGroup,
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
        behaviour,
        riskGroup,
        initialCapital,
        initialLabour);
  }

  TypeSpec withBehaviour(int position) {
    return new TypeSpec(
        name,
        members,
        capitalProductivity,
        labourProductivity,
        preferences,
        position,
        riskGroup,
        initialCapital,
        initialLabour);
  }

  TypeSpec withInitialLabour(double labour) {
    return new TypeSpec(
        name,
        members,
        capitalProductivity,
        labourProductivity,
        preferences,
        behaviour,
        riskGroup,
        initialCapital,
        labour);
  }
}
