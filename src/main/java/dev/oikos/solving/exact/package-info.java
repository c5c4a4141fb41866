/**
 * Solves the whole economy for a continuum of optimising households, where technology is constant:
 * its long run, and its path under perfect foresight. {@link dev.oikos.solving.exact.ExactSolution}
 * is the place to start.
 */
@NullMarked
package dev.oikos.solving.exact;

import org.jspecify.annotations.NullMarked;
