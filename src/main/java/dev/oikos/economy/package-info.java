/** The whole model, free of runtime code. Start at {@link dev.oikos.economy.Period}. */
@NullMarked
package dev.oikos.economy;

import org.jspecify.annotations.NullMarked;
