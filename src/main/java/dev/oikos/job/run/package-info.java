/**
 * One run from its scenario to its report: starting, resuming and recovering it. Also queries of a
 * policy.
 */
@NullMarked
package dev.oikos.job.run;

import org.jspecify.annotations.NullMarked;
