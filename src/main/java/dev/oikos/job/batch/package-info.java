/** Does many runs, side by side or on a cluster's workers, for sweeps and calibrations. */
@NullMarked
package dev.oikos.job.batch;

import org.jspecify.annotations.NullMarked;
