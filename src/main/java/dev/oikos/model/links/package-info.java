/** Who sees whom, and what a node keeps so that its agents can see their neighbours. */
@NullMarked
package dev.oikos.model.links;

import org.jspecify.annotations.NullMarked;
