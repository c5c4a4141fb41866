/** Compiles the formulas of a model to JVM code that works on whole columns. */
@NullMarked
package dev.oikos.language.compiler;

import org.jspecify.annotations.NullMarked;
