/** Calls firms and governments, keeps what plug-ins record, and explains their failures. */
@NullMarked
package dev.oikos.runtime.plugin;

import org.jspecify.annotations.NullMarked;
