/** The summary of a finished run of any model: its figures, as they are declared and worked out. */
@NullMarked
package dev.oikos.output.summary;

import org.jspecify.annotations.NullMarked;
