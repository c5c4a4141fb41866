/**
 * The solver. It finds what a continuum of optimising households does on a {@link
 * dev.oikos.solving.grid.PriceGraph}: a {@link dev.oikos.solving.grid.BackwardStep} gives their
 * decision rules, a {@link dev.oikos.solving.grid.ForwardStep} moves their distribution, and the
 * {@link dev.oikos.solving.grid.CapitalMarket} finds the prices at which they hold the firm's
 * capital. All of the economy's equations come from the package {@code economy}.
 */
@NullMarked
package dev.oikos.solving.grid;

import org.jspecify.annotations.NullMarked;
