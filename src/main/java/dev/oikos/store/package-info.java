/** Internal. The run folder: its tables, its summary and its checkpoints. */
@NullMarked
package dev.oikos.store;

import org.jspecify.annotations.NullMarked;
