/** What learners observe, the versions of the policy that they act on, and its file. */
@NullMarked
package dev.oikos.learning.policy;

import org.jspecify.annotations.NullMarked;
