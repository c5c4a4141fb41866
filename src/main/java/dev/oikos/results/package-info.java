/** A run's tables, its summary and its grade. */
@NullMarked
package dev.oikos.results;

import org.jspecify.annotations.NullMarked;
