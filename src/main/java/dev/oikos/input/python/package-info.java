/** Plug-ins that are written in Python, and the pipes through which Oikos talks to them. */
@NullMarked
package dev.oikos.input.python;

import org.jspecify.annotations.NullMarked;
