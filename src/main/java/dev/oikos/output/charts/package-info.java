/** Charts of any model's tables, drawn from rows that are kept in bounded memory. */
@NullMarked
package dev.oikos.output.charts;

import org.jspecify.annotations.NullMarked;
