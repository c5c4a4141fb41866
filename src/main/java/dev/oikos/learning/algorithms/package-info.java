/** The learning algorithms, one file each, and what they share. */
@NullMarked
package dev.oikos.learning.algorithms;

import org.jspecify.annotations.NullMarked;
