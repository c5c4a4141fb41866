/** Internal. Reads and checks scenarios and population files. */
@NullMarked
package dev.oikos.scenario;

import org.jspecify.annotations.NullMarked;
