/**
 * What the statements of a model mean: its variables, their formulas, and the order in which they
 * follow from each other.
 */
@NullMarked
package dev.oikos.language.equations;

import org.jspecify.annotations.NullMarked;
