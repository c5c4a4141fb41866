/** Internal. The built-in behaviours, the loading of plug-ins, and the running of both. */
@NullMarked
package dev.oikos.rules;

import org.jspecify.annotations.NullMarked;
