package dev.oikos.experiment;

import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.policy.Policy;
import dev.oikos.output.results.Table;
import dev.oikos.runtime.simulation.Plan;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;

/**
 * How a model's learners are trained, before its simulation.
 *
 * @param plan gives the economies in which they gain their experience
 * @param calibration the numbers that the policy's optimality depends on, beyond what it observes
 * @param progress the table that gets a row from each {@link Analysis#evaluate}
 * @param nextEvaluation from a step to the next at which the policy is evaluated. The last step
 *     must be among those
 */
public record Training(
    Supplier<Plan> plan,
    Task task,
    Hyperparameters hyperparameters,
    List<Policy.Setting> calibration,
    Table progress,
    LongUnaryOperator nextEvaluation) {}
