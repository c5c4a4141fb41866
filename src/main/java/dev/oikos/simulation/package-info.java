/** Runs the model's periods over blocks of households, and counts what happens. */
@NullMarked
package dev.oikos.simulation;

import org.jspecify.annotations.NullMarked;
