/** Membership, TLS, reliable frames, and the placing of households on nodes. */
@NullMarked
package dev.oikos.runtime.cluster;

import org.jspecify.annotations.NullMarked;
