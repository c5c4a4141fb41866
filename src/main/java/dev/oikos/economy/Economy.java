package dev.oikos.economy;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What all households face: the firm, the government, the budget and the shocks.
 *
 * @param processes the shocks that every household draws for itself, whatever its type
 * @param growth n, the rate at which the population grows
 */
public record Economy(
    Production firm,
    Treasury government,
    Budget budget,
    Technology technology,
    Labour labour,
    List<IndividualProcess> processes,
    double growth) {
  public boolean labourIsChosen() {
    return labour instanceof Labour.Chosen;
  }

  /** The consumption fraction ĉ, and next period's labour where that is chosen. */
  public int actions() {
    return labourIsChosen() ? 2 : 1;
  }

  /** Whether there are jobs to lose, with chances that depend on good and bad times. */
  public boolean jobsFollowTechnology() {
    return processes.stream().anyMatch(IndividualProcess::followsTechnology);
  }

  /** The process that moves a column, if one does. */
  public Optional<IndividualProcess> process(Column column) {
    return processes.stream().filter(process -> process.column() == column).findFirst();
  }

  /** This economy with technology held at its resting level, and no individual risk. */
  Economy withoutShocks() {
    Technology constant = new Technology.Constant(technology.restingLevel());
    return new Economy(firm, government, budget, constant, labour, List.of(), growth);
  }

  Economy withBorrowingLimit(double limit) {
    Budget limited =
        Budget.of(budget.depreciation(), budget.fractionFloor(), OptionalDouble.of(limit));
    return new Economy(firm, government, limited, technology, labour, processes, growth);
  }
}
