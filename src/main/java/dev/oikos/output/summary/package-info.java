/** The summary of a finished run of any model, and the record of a calibration. */
@NullMarked
package dev.oikos.output.summary;

import org.jspecify.annotations.NullMarked;
