/**
 * What watches a period, and the report that households send to the market. Start at {@link
 * dev.oikos.runtime.observers.Observers}.
 */
@NullMarked
package dev.oikos.runtime.observers;

import org.jspecify.annotations.NullMarked;
