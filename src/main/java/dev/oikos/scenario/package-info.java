/** Reads and checks scenarios, population files and cluster files. */
@NullMarked
package dev.oikos.scenario;

import org.jspecify.annotations.NullMarked;
