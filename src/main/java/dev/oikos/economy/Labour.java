package dev.oikos.economy;

/** How much a household works. */
public sealed interface Labour {
  /** μ, the income of a household without work, as a multiple of its wage. */
  default double benefit() {
    return 0;
  }

  /** The hours of a household in work where they are given, and otherwise these chosen ones. */
  default double hoursOr(double chosen) {
    return this instanceof Given given ? given.hours : chosen;
  }

  /** Each household chooses next period's hours. */
  record Chosen() implements Labour {}

  /** A household works these hours, unless {@link Employment} leaves it without a job. */
  record Given(double hours, double benefit) implements Labour {}
}
