/** The pages: a run's report, a sweep's, and the live one. */
@NullMarked
package dev.oikos.output.report;

import org.jspecify.annotations.NullMarked;
