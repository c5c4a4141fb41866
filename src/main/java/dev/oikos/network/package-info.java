/** Internal. Dense networks on two engines, the scaling of their inputs, and the policy file. */
@NullMarked
package dev.oikos.network;

import org.jspecify.annotations.NullMarked;
