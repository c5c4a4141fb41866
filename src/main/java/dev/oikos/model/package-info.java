/**
 * What any model is: kinds of agent with named states, shocks and choices, and a market with named
 * sums and prices. The runtime knows a model only through this package. Start at {@code
 * AgentModel}.
 */
@NullMarked
package dev.oikos.model;

import org.jspecify.annotations.NullMarked;
