/** Statistics, and measures of how accurate a policy is. */
@NullMarked
package dev.oikos.analysis;

import org.jspecify.annotations.NullMarked;
