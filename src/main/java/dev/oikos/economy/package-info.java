/** Internal. The model's equations, free of runtime code. */
@NullMarked
package dev.oikos.economy;

import org.jspecify.annotations.NullMarked;
