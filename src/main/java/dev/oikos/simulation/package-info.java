/** Internal. The arithmetic of a period, in plain classes that the actors delegate to. */
@NullMarked
package dev.oikos.simulation;

import org.jspecify.annotations.NullMarked;
