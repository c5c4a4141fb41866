/** The run folder, its lock, and the formats of its checkpoints. */
@NullMarked
package dev.oikos.output.store;

import org.jspecify.annotations.NullMarked;
