/** Reading users' text files, and writing bytes that do not vary between machines. */
@NullMarked
package dev.oikos.util.io;

import org.jspecify.annotations.NullMarked;
