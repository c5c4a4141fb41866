/**
 * Learning in the built-in economy: what its households observe, how they act on a policy, and the
 * learners that use their first-order conditions.
 */
@NullMarked
package dev.oikos.economy.learning;

import org.jspecify.annotations.NullMarked;
