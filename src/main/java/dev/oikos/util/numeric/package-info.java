/** Arithmetic that gives the same bits on every machine and in every order of work. */
@NullMarked
package dev.oikos.util.numeric;

import org.jspecify.annotations.NullMarked;
