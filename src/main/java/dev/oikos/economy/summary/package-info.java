/**
 * Works out the summary of the built-in economy from a run's tables, with the evidence for its
 * grade.
 */
@NullMarked
package dev.oikos.economy.summary;

import org.jspecify.annotations.NullMarked;
