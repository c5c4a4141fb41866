package dev.oikos.economy;

import dev.oikos.model.links.TypeRanges;
import java.util.List;

/**
 * One type of household. From a population file, its numbers are the means of its rows.
 *
 * @param behaviour the position of its behaviour among the {@link Model}'s behaviours
 * @param riskGroup the position of its shocks among the model's risks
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

  /** How many members each of some types has. */
  public static int[] members(List<TypeSpec> types) {
    return types.stream().mapToInt(TypeSpec::members).toArray();
  }

  static TypeRanges ranges(List<TypeSpec> types) {
    return TypeRanges.of(members(types));
  }

  TypeSpec withMembers(int count) {
    return with(count, behaviour, initialLabour);
  }

  TypeSpec withBehaviour(int position) {
    return with(members, position, initialLabour);
  }

  TypeSpec withInitialLabour(double labour) {
    return with(members, behaviour, labour);
  }

  private TypeSpec with(int count, int position, double labour) {
    return new TypeSpec(
        name,
        count,
        capitalProductivity,
        labourProductivity,
        preferences,
        position,
        riskGroup,
        initialCapital,
        labour);
  }
}
