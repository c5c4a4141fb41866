/**
 * Cuts any model's agents into blocks, and takes them and its market through the periods. Nothing
 * here knows Akka or any economics.
 */
@NullMarked
package dev.oikos.runtime.simulation;

import org.jspecify.annotations.NullMarked;
