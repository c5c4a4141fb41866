/** Loads plug-ins from jars, and compiles them from source files. */
@NullMarked
package dev.oikos.input.plugin;

import org.jspecify.annotations.NullMarked;
