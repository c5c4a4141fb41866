/** The built-in economy's tables: their columns, and the rows that each period adds. */
@NullMarked
package dev.oikos.economy.results;

import org.jspecify.annotations.NullMarked;
