/** A policy, the versions of it that agents act on in training, and its file. */
@NullMarked
package dev.oikos.learning.policy;

import org.jspecify.annotations.NullMarked;
