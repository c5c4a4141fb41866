package dev.oikos.economy;

/** How much a household works. */
public sealed interface Labour {
  /** μ, the income of a household without work, as a multiple of its wage. */
  double benefit();

  /** Each household chooses next period's hours. */
  record Chosen() implements Labour {
    @Override
    public double benefit() {
      return 0;
    }
  }

  /** A household works these hours, unless {@link Employment} leaves it without a job. */
  record Given(double hours, double benefit) implements Labour {}
}
