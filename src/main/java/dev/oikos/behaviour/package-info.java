/** The interface through which households decide, for plug-ins and built-ins alike. Public API. */
@NullMarked
package dev.oikos.behaviour;

import org.jspecify.annotations.NullMarked;
