/** Cuts a population into blocks, and takes the blocks and the market through the periods. */
@NullMarked
package dev.oikos.runtime.simulation;

import org.jspecify.annotations.NullMarked;
