/** The tables, gauges, charts and report that follow from any model's declarations. */
@NullMarked
package dev.oikos.output.plain;

import org.jspecify.annotations.NullMarked;
