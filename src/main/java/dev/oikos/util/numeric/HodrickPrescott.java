package dev.oikos.util.numeric;

/** The filter of Hodrick and Prescott (1997). */
public final class HodrickPrescott {
  private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

  private HodrickPrescott() {}

  /**
   * A series less its trend. With D the second differences, that is D′ (I/λ + D D′)⁻¹ D y, a form
   * that stays accurate however large λ is. The matrix has five bands, and is factored as L Δ L′.
   */
  public static double[] cycle(double[] series, double smoothing) {
    int count = Math.max(0, series.length - 2);
    // Two places of padding at each end spare the loops their special cases.
    double[] pivot = new double[count + 4];
    double[] first = new double[count + 4];
    double[] second = new double[count + 4];
    double[] solved = new double[count + 4];
    for (int i = 2; i < count + 2; i++) {
      pivot[i] =
          6
              + 1 / smoothing
              - first[i - 1] * first[i - 1] * pivot[i - 1]
              - second[i - 2] * second[i - 2] * pivot[i - 2];
      first[i] = (-4 - second[i - 1] * first[i - 1] * pivot[i - 1]) / pivot[i];
      second[i] = 1 / pivot[i];
      solved[i] =
          series[i - 2]
              - 2 * series[i - 1]
              + series[i]
              - first[i - 1] * solved[i - 1]
              - second[i - 2] * solved[i - 2];
    }
    double[] cycle = new double[series.length];
    for (int i = count + 1; i >= 2; i--) {
      solved[i] = solved[i] / pivot[i] - first[i] * solved[i + 1] - second[i] * solved[i + 2];
      for (int lag = 0; lag < 3; lag++) {
        cycle[i - 2 + lag] += SECOND_DIFFERENCE[lag] * solved[i];
      }
    }
    return cycle;
  }
}
