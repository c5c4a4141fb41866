/** Dense networks on two engines, and the scaling of their inputs. It knows no economics. */
@NullMarked
package dev.oikos.learning.neural;

import org.jspecify.annotations.NullMarked;
