package dev.oikos.economy;

/**
 * What households bring to the market at the start of a period: as sums over some of them, or as
 * means over all.
 *
 * @param effectiveCapital K, of κ k
 * @param effectiveLabour L, of λ e ℓ
 * @param capital of k
 * @param idle of λ e for the unemployed, on which their benefit is paid
 */
public record Supply(
    double effectiveCapital,
    double effectiveLabour,
    double capital,
    double idle,
    double unemployed) {}
