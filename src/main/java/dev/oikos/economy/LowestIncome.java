package dev.oikos.economy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The household that could least afford a debt, at the steady state's prices.
 *
 * @param income its labour income and transfer at the worst of its shocks and ages
 * @param interest what a unit of debt costs it each period
 */
public record LowestIncome(String type, double income, double interest) {

  /**
   * Finds it.
   *
   * @param surveys each type's rows, or empty
   */
  public static LowestIncome of(Model model, List<Survey> surveys, SteadyState steady) {
    return of(model, surveys, steady, true);
  }

  /** Finds it among those who are not retired. The retired can have saved for a tax. */
  public static LowestIncome beforeRetirement(
      Model model, List<Survey> surveys, SteadyState steady) {
    return of(model, surveys, steady, false);
  }

  private static LowestIncome of(
      Model model, List<Survey> surveys, SteadyState steady, boolean withRetired) {
    Budget budget = model.economy().budget();
    Prices prices = steady.prices();
    List<LowestIncome> all = new ArrayList<>();
    for (TypeSpec type : model.types()) {
      Survey survey = surveys.isEmpty() ? Survey.NONE : surveys.get(all.size());
      List<IndividualProcess> processes = model.processes(all.size());
      double hours = least(processes, Column.LABOUR, steady.labour());
      double most = model.economy().labour().hoursOr(hours);
      double lambda =
          DoubleStream.of(survey.labourProductivity()).min().orElse(type.labourProductivity());
      double shock = least(processes, Column.PRODUCTIVITY_SHOCK, 1);
      double kappa =
          DoubleStream.of(survey.capitalProductivity()).max().orElse(type.capitalProductivity());
      Life life = model.life(all.size());
      double least = Double.POSITIVE_INFINITY;
      int lastAge = withRetired ? life.lastAge() : Math.min(life.lastAge(), life.retirement() - 1);
      for (int age = life.firstAge(); age <= lastAge; age++) {
        double own = life.productivity(age, lambda, shock);
        least = Math.min(least, budget.labourIncome(prices, hours, own, life.retired(age)));
        least = Math.min(least, budget.labourIncome(prices, most, own, life.retired(age)));
      }
      double interest = budget.grossReturn(prices, kappa) - 1;
      all.add(new LowestIncome(type.name(), least + prices.lumpSum(), interest));
    }
    return Collections.min(
        all,
        Comparator.comparingDouble(LowestIncome::mostDebt)
            .thenComparingDouble(LowestIncome::income));
  }

  private static double least(List<IndividualProcess> processes, Column column, double otherwise) {
    return processes.stream()
        .filter(process -> process.column() == column)
        .mapToDouble(process -> process.values()[0])
        .findFirst()
        .orElse(otherwise);
  }

  /** The debt whose interest would take all its income. */
  public double mostDebt() {
    return interest > 0 ? income / interest : Double.POSITIVE_INFINITY;
  }

  /** What it can consume for ever at the borrowing limit. */
  public double left(Budget budget) {
    return income - interest * budget.borrowingLimit();
  }
}
