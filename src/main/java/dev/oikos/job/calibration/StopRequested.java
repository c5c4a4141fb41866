package dev.oikos.job.calibration;

/** Thrown to leave a search when the user asks to stop. */
final class StopRequested extends RuntimeException {
  private static final long serialVersionUID = 1;
}
