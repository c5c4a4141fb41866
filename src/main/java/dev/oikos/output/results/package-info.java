/** A run's CSV tables: their columns, and the rows that each period adds. */
@NullMarked
package dev.oikos.output.results;

import org.jspecify.annotations.NullMarked;
