/** CSV tables: how their columns are declared, and how their rows are written and read. */
@NullMarked
package dev.oikos.output.results;

import org.jspecify.annotations.NullMarked;
