/** The catalogue of behaviours, and the loading and compiling of plug-ins. */
@NullMarked
package dev.oikos.plugin;

import org.jspecify.annotations.NullMarked;
