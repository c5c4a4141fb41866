/**
 * What watches a period, and the report that households send to the market. Start at {@link
 * dev.oikos.economy.observers.Observers}.
 */
@NullMarked
package dev.oikos.economy.observers;

import org.jspecify.annotations.NullMarked;
