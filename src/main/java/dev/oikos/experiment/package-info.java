/**
 * What a job needs of any model beyond its periods: how to train it, what to write down, and how to
 * sum it up.
 */
@NullMarked
package dev.oikos.experiment;

import org.jspecify.annotations.NullMarked;
