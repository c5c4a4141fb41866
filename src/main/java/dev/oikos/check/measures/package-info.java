/** Measures of an economy and of its policy's accuracy, such as inequality and Euler errors. */
@NullMarked
package dev.oikos.check.measures;

import org.jspecify.annotations.NullMarked;
