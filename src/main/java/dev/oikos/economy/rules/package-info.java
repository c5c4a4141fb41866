/** The rules of thumb that ship with Oikos. */
@NullMarked
package dev.oikos.economy.rules;

import org.jspecify.annotations.NullMarked;
