/** Reads and checks scenarios, the populations that they describe, and cluster files. */
@NullMarked
package dev.oikos.input.scenario;

import org.jspecify.annotations.NullMarked;
