/**
 * The model's equations, free of runtime code. {@code Timeline} applies them in a period's order.
 */
@NullMarked
package dev.oikos.economy;

import org.jspecify.annotations.NullMarked;
