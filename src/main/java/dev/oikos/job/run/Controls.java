package dev.oikos.job.run;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How a run is steered, none of which changes its results.
 *
 * @param pace the most periods a second in the simulation
 * @param checkpointSeconds the time between checkpoints; absent to keep their cost under 5%
 * @param stopWanted whether to stop at the next period. That completes an unlimited run
 * @param stopWantedAgain whether to stop without completing even an unlimited run
 */
public record Controls(
    double pace,
    @Nullable Double checkpointSeconds,
    BooleanSupplier stopWanted,
    BooleanSupplier stopWantedAgain) {}
