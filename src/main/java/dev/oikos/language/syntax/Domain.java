package dev.oikos.language.syntax;

import java.util.List;
import java.util.function.Function;

/**
 * The values of a state or a choice.
 *
 * @param <T> the form in which its numbers are given
 * @param parts the options, or else the two ends
 */
public record Domain<T>(Form form, List<T> parts) {
  /** How it is written. */
  public enum Form {
    /** {@code in [low, high]}. */
    RANGE,
    /** Options in braces. */
    LISTED,
    /** The whole numbers {@code from first..last}. */
    SPAN
  }

  public boolean isDiscrete() {
    return form != Form.RANGE;
  }

  public <U> Domain<U> map(Function<T, U> change) {
    return new Domain<>(form, parts.stream().map(change).toList());
  }
}
