/** What a job needs of a user's model: its start, its rows and its standard errors. */
@NullMarked
package dev.oikos.language.experiment;

import org.jspecify.annotations.NullMarked;
