/** The behaviours, firms and governments that a scenario can name. */
@NullMarked
package dev.oikos.runtime.catalogue;

import org.jspecify.annotations.NullMarked;
