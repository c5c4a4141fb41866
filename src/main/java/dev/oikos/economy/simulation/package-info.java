/** Cuts a population into blocks, and takes the blocks and the market through the periods. */
@NullMarked
package dev.oikos.economy.simulation;

import org.jspecify.annotations.NullMarked;
