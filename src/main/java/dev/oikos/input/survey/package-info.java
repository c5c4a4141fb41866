/** Reads a user's table from a CSV, Stata or Excel file. */
@NullMarked
package dev.oikos.input.survey;

import org.jspecify.annotations.NullMarked;
