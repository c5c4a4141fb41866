/** Dense networks on two engines, and the scaling of their inputs. It knows no economics. */
@NullMarked
package dev.oikos.network;

import org.jspecify.annotations.NullMarked;
