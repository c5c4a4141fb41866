/** The two ways in which a job ends badly. Public API. */
@NullMarked
package dev.oikos.error;

import org.jspecify.annotations.NullMarked;
