/** Membership, TLS, reliable frames, and the placing of households on nodes. */
@NullMarked
package dev.oikos.cluster;

import org.jspecify.annotations.NullMarked;
