/** Whole runs, sweeps and policy queries, as the command line and the library both do them. */
@NullMarked
package dev.oikos.job;

import org.jspecify.annotations.NullMarked;
