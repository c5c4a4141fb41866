/**
 * The built-in economy as a job knows it. This is where its learners, tables, solver and pages come
 * together.
 */
@NullMarked
package dev.oikos.economy.experiment;

import org.jspecify.annotations.NullMarked;
