/** Micrometer's meters, and the server that shows them and the live page. */
@NullMarked
package dev.oikos.output.metrics;

import org.jspecify.annotations.NullMarked;
