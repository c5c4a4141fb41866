/** Asks a stored policy of the built-in economy what it does. */
@NullMarked
package dev.oikos.job.query;

import org.jspecify.annotations.NullMarked;
