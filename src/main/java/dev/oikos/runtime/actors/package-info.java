/** The market, household, learner and host actors, and the messages between them. */
@NullMarked
package dev.oikos.runtime.actors;

import org.jspecify.annotations.NullMarked;
