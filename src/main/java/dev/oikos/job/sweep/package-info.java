/** Runs a scenario for every combination of some settings. */
@NullMarked
package dev.oikos.job.sweep;

import org.jspecify.annotations.NullMarked;
