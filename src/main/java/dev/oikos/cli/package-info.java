/** The commands, their progress and their exit codes. */
@NullMarked
package dev.oikos.cli;

import org.jspecify.annotations.NullMarked;
