package dev.oikos.util.numeric;

/**
 * Several sums of doubles, whose values do not depend on the order or grouping of their terms. This
 * is what lets any number of threads or nodes give the same bits.
 *
 * <p>Each term is cut at fixed binary positions into 40-bit digits, which are added as integers. A
 * sum keeps a total for the highest position that any term has reached and for the two below it,
 * and never carries between them. That keeps at least 80 bits below the largest term, over the
 * whole range of doubles. The totals cannot overflow within 8 million terms.
 *
 * @param words for each sum, its highest position and then the three totals
 */
public record ExactSums(long[] words) {
  private static final int WORDS = 4;
  private static final int DIGIT_BITS = 40;
  private static final int LOWEST_POSITION = -27;
  private static final long NOT_FINITE = 1000;

  /** Sums of one term each, all multiplied by a factor. */
  public static ExactSums of(double[] terms, double factor) {
    ExactSums sums = new ExactSums(new long[terms.length * WORDS]);
    for (int i = 0; i < terms.length; i++) {
      sums.add(i, factor * terms[i]);
    }
    return sums;
  }

  /** As many sums as these, all zero. */
  public ExactSums zeros() {
    return new ExactSums(new long[words.length]);
  }

  private void add(int index, double term) {
    if (!Double.isFinite(term)) {
      add(index * WORDS, NOT_FINITE, 0, 0, 0);
    } else if (term != 0) {
      int position = Math.floorDiv(Math.getExponent(term), DIGIT_BITS);
      double rest = position == 0 ? term : Math.scalb(term, -position * DIGIT_BITS);
      long high = (long) rest;
      rest = (rest - high) * 0x1p40;
      long middle = (long) rest;
      long low = (long) ((rest - middle) * 0x1p40);
      add(index * WORDS, position - LOWEST_POSITION, high, middle, low);
    }
  }

  public void add(ExactSums other) {
    long[] theirs = other.words;
    for (int at = 0; at < words.length; at += WORDS) {
      add(at, theirs[at], theirs[at + 1], theirs[at + 2], theirs[at + 3]);
    }
  }

  private void add(int at, long position, long high, long middle, long low) {
    for (int shifts = 0; words[at] + shifts < position && shifts < 3; shifts++) {
      words[at + 3] = words[at + 2];
      words[at + 2] = words[at + 1];
      words[at + 1] = 0;
    }
    words[at] = Math.max(words[at], position);
    long below = words[at] - position;
    if (below == 0) {
      words[at + 1] += high;
      words[at + 2] += middle;
      words[at + 3] += low;
    } else if (below == 1) {
      words[at + 2] += high;
      words[at + 3] += middle;
    } else if (below == 2) {
      words[at + 3] += high;
    }
  }

  /** One sum; NaN if any of its terms was not finite. */
  public double get(int index) {
    int at = index * WORDS;
    if (words[at] == NOT_FINITE) {
      return Double.NaN;
    }
    double digits = (words[at + 3] * 0x1p-40 + words[at + 2]) * 0x1p-40 + words[at + 1];
    int position = (int) words[at] + LOWEST_POSITION;
    return position == 0 || digits == 0 ? digits : Math.scalb(digits, position * DIGIT_BITS);
  }
}
