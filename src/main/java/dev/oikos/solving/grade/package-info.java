/** Grades a run's accuracy from the evidence that was measured, and gives advice. */
@NullMarked
package dev.oikos.solving.grade;

import org.jspecify.annotations.NullMarked;
