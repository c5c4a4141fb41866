/** The actors of a run, and the messages between them. Start at {@code Market}. */
@NullMarked
package dev.oikos.runtime.actors;

import org.jspecify.annotations.NullMarked;
