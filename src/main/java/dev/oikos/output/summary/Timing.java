package dev.oikos.output.summary;

/** A run's wall-clock time, without the time between a stop and its resumption. */
public record Timing(
    double trainSeconds,
    long updates,
    double simulateSeconds,
    double householdStepsPerSecond,
    double checkpointSeconds,
    int checkpoints,
    int recoveries,
    double bytesPerPeriod) {
  public static final Timing UNKNOWN =
      new Timing(Double.NaN, 0, Double.NaN, Double.NaN, Double.NaN, 0, 0, Double.NaN);
}
