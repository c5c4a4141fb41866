/** The built-in economy's report and live charts. */
@NullMarked
package dev.oikos.economy.charts;

import org.jspecify.annotations.NullMarked;
