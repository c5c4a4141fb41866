/** What a run puts out, for any model: its tables, its gauges and its pages. */
@NullMarked
package dev.oikos.output;

import org.jspecify.annotations.NullMarked;
