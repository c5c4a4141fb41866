package dev.oikos.economy.results;

import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.measures.Coverage;
import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.learning.policy.Policy;
import dev.oikos.output.results.Row;
import dev.oikos.runtime.simulation.Census;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures a period's Euler errors, and how many learners are outside the range that they were
 * trained on.
 */
record AccuracyRows(Model model, @Nullable Policy policy, EulerErrors errors, Batch batch) {
  Row row(ClosedPeriod closed, List<Sample.Member> all) {
    int stride = Census.stride(all.size(), EulerErrors.SAMPLE_SIZE);
    List<Sample.Member> sample =
        IntStream.iterate(0, i -> i < all.size(), i -> i + stride).mapToObj(all::get).toList();
    EulerErrors.Measured measured = errors.measure(closed, sample);
    Coverage.Excursion excursion =
        policy == null
            ? Coverage.Excursion.NONE
            : Coverage.find(policy, model, closed.market(0), sample, batch);
    return Tables.ACCURACY
        .row()
        .set("period", (double) closed.period())
        .set("unconstrained", measured.unconstrained())
        .set("constrained", measured.constrained())
        .set("euler_mean_abs", measured.meanAbs())
        .set("euler_max_abs", measured.maxAbs())
        .set("euler_capital_weighted", measured.capitalWeighted())
        .set("labour_mean_abs", measured.labourMeanAbs())
        .text(excursion.variable())
        .set("outside_share", excursion.share())
        .build();
  }
}
