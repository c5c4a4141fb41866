/** Calls firms and governments, keeps what plug-ins record, and explains their failures. */
@NullMarked
package dev.oikos.economy.plugin;

import org.jspecify.annotations.NullMarked;
