/** Reading what people write, and writing bytes that do not vary between machines. */
@NullMarked
package dev.oikos.io;

import org.jspecify.annotations.NullMarked;
