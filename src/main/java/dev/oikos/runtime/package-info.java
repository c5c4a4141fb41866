/** Internal. The actors, their protocol, the cluster and recovery. Only this package knows Akka. */
@NullMarked
package dev.oikos.runtime;

import org.jspecify.annotations.NullMarked;
