/** The behaviours, firms and governments that a scenario can name. */
@NullMarked
package dev.oikos.economy.catalogue;

import org.jspecify.annotations.NullMarked;
