/** Pages that need no network: the frame of every report, and the live page. */
@NullMarked
package dev.oikos.output.report;

import org.jspecify.annotations.NullMarked;
