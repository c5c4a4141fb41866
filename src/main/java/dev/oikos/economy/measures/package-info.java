/** Measures of an economy and of its policy's accuracy, such as inequality and Euler errors. */
@NullMarked
package dev.oikos.economy.measures;

import org.jspecify.annotations.NullMarked;
