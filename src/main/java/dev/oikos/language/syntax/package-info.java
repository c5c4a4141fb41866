/** Reads the text of a model into statements, and says where any mistake is. */
@NullMarked
package dev.oikos.language.syntax;

import org.jspecify.annotations.NullMarked;
