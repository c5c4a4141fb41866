/** The algorithms that learn from rewards, one file each, and what all learners share. */
@NullMarked
package dev.oikos.learning.algorithms;

import org.jspecify.annotations.NullMarked;
