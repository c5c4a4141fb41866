/** The public interfaces through which households, firms and governments decide. */
@NullMarked
package dev.oikos.behaviour;

import org.jspecify.annotations.NullMarked;
