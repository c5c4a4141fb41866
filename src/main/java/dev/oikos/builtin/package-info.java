/** The behaviours that ship with Oikos. */
@NullMarked
package dev.oikos.builtin;

import org.jspecify.annotations.NullMarked;
