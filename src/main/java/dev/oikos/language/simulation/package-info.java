/** Runs the equations of a user's model as an {@code AgentModel}. Start at {@code WrittenModel}. */
@NullMarked
package dev.oikos.language.simulation;

import org.jspecify.annotations.NullMarked;
