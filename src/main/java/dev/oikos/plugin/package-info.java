/** What any model needs to hand a plug-in its parameters, and to tell of its failures. */
@NullMarked
package dev.oikos.plugin;

import org.jspecify.annotations.NullMarked;
