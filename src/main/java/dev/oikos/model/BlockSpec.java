package dev.oikos.model;

import org.jspecify.annotations.Nullable;

/**
 * A run of one type's members, which one actor looks after in every economy.
 *
 * @param first the number of its first agent in the whole population
 * @param weight how many agents each member stands for
 * @param start what a file gives of each member, or of each member in each economy; null without a
 *     file
 */
public record BlockSpec(
    int id, int type, int first, int members, double weight, @Nullable Rows start) {

  /** One more than the number of its last agent. */
  public int end() {
    return first + members;
  }
}
