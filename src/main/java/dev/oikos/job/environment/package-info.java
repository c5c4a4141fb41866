/** An economy that goes a period at a time, in which the caller acts for some households. */
@NullMarked
package dev.oikos.job.environment;

import org.jspecify.annotations.NullMarked;
