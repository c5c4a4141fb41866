/**
 * Solves the whole economy for a continuum of optimising households, where technology is constant:
 * its long run, and its path under perfect foresight. {@link dev.oikos.check.exact.ExactSolution}
 * is the place to start.
 */
@NullMarked
package dev.oikos.check.exact;

import org.jspecify.annotations.NullMarked;
