/** Works out a finished run's summary from its tables, and gathers the evidence for its grade. */
@NullMarked
package dev.oikos.output.summary;

import org.jspecify.annotations.NullMarked;
