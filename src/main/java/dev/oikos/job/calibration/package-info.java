/** Searches for the settings at which a run meets its targets. */
@NullMarked
package dev.oikos.job.calibration;

import org.jspecify.annotations.NullMarked;
