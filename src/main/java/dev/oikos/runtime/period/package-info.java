/** One period, step by step. Start at {@link dev.oikos.runtime.period.Timeline}. */
@NullMarked
package dev.oikos.runtime.period;

import org.jspecify.annotations.NullMarked;
