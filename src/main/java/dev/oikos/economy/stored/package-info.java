/** Upgrades the checkpoints of older releases, all of which were of the built-in economy. */
@NullMarked
package dev.oikos.economy.stored;

import org.jspecify.annotations.NullMarked;
