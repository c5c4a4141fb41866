package dev.oikos.economy.results;

import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.measures.Coverage;
import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.learning.policy.Policy;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Tabulation;
import dev.oikos.runtime.simulation.Census;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures a period's Euler errors, and how many learners are outside the range that they were
 * trained on.
 */
record AccuracyRows(Model model, @Nullable Policy policy, EulerErrors errors, Batch batch) {
  static final Tabulation<Measures> ACCURACY =
      Tabulation.overTime("accuracy.csv", Measures::period)
          .add("unconstrained", each -> each.errors.unconstrained())
          .add("constrained", each -> each.errors.constrained())
          .add(LearningRows.asEulerError(column("euler_mean_abs")), each -> each.errors.meanAbs())
          .add("euler_max_abs", each -> each.errors.maxAbs())
          .add("euler_capital_weighted", each -> each.errors.capitalWeighted())
          .add("labour_mean_abs", each -> each.errors.labourMeanAbs())
          .text("outside_variable", each -> each.excursion.variable())
          .add("outside_share", each -> each.excursion.share());

  record Measures(long period, EulerErrors.Measured errors, Coverage.Excursion excursion) {}

  Row row(ClosedPeriod closed, List<Sample.Member> all) {
    int stride = Census.stride(all.size(), EulerErrors.SAMPLE_SIZE);
    List<Sample.Member> sample =
        IntStream.iterate(0, i -> i < all.size(), i -> i + stride).mapToObj(all::get).toList();
    EulerErrors.Measured measured = errors.measure(closed, sample);
    Coverage.Excursion excursion =
        policy == null
            ? Coverage.Excursion.NONE
            : Coverage.find(policy, model, closed.market(0), sample, batch);
    return ACCURACY.row(new Measures(closed.period(), measured, excursion));
  }
}
