package dev.oikos.economy;

/** How much a household works. */
public sealed interface Labour {
  /** μ, the income of a household without work, as a multiple of its wage. */
  double benefit();

  /** The hours of a household in work where they are given, and otherwise these chosen ones. */
  double hoursOr(double chosen);

  /** Each household chooses next period's hours. */
  record Chosen() implements Labour {
    @Override
    public double benefit() {
      return 0;
    }

    @Override
    public double hoursOr(double chosen) {
      return chosen;
    }
  }

  /** A household works these hours, unless {@link Employment} leaves it without a job. */
  record Given(double hours, double benefit) implements Labour {
    @Override
    public double hoursOr(double chosen) {
      return hours;
    }
  }
}
