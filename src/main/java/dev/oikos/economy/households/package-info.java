/** Households as columns of numbers, and the batches in which a behaviour is run over them. */
@NullMarked
package dev.oikos.economy.households;

import org.jspecify.annotations.NullMarked;
