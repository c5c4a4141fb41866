/**
 * Holds a run against the optimum where there is no exact solution, by giving the solver a lattice
 * of prices: the forecast that fits the run, or a lone household's own. {@link
 * dev.oikos.solving.optimum.Comparison} is the place to start.
 */
@NullMarked
package dev.oikos.solving.optimum;

import org.jspecify.annotations.NullMarked;
