/** Solves households' own problems on a grid, to check a learned policy by a second route. */
@NullMarked
package dev.oikos.solving.optimum;

import org.jspecify.annotations.NullMarked;
