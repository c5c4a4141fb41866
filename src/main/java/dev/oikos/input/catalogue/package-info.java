/** The behaviours, firms and governments that a scenario can name. */
@NullMarked
package dev.oikos.input.catalogue;

import org.jspecify.annotations.NullMarked;
