/**
 * The library's front door. The public API is this package, {@code dev.oikos.behaviour} and {@code
 * dev.oikos.error}. Every other package is internal, and may change in any release.
 */
@NullMarked
package dev.oikos;

import org.jspecify.annotations.NullMarked;
