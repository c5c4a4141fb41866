/** One period, step by step. Start at {@link dev.oikos.economy.period.Timeline}. */
@NullMarked
package dev.oikos.economy.period;

import org.jspecify.annotations.NullMarked;
