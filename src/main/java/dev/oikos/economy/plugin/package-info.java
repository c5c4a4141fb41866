/** Shows plug-ins the economy, keeps what they record, and explains their failures. */
@NullMarked
package dev.oikos.economy.plugin;

import org.jspecify.annotations.NullMarked;
