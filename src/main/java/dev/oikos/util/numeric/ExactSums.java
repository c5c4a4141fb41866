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
 * <p>A sum of one term is that term, so terms are cut only when they are added to others.
 *
 * @param terms the one term of each sum; empty if the sums are in the words
 * @param words for each sum, its highest position and then the three totals
 */
public record ExactSums(double[] terms, long[] words) {
  public static final ExactSums NONE = new ExactSums(new double[0], new long[0]);

  private static final int WORDS = 4;
  private static final int DIGIT_BITS = 40;
  private static final int LOWEST_POSITION = -27;
  private static final long NOT_FINITE = 1000;

  /** Sums of one term each, all multiplied by a factor. */
  public static ExactSums of(double[] terms, double factor) {
    double[] scaled = new double[terms.length];
    for (int i = 0; i < terms.length; i++) {
      scaled[i] = factor * terms[i];
    }
    return new ExactSums(scaled, NONE.words);
  }

  /** As many sums as these, all zero. Only such sums can be added to. */
  public ExactSums zeros() {
    return new ExactSums(NONE.terms, new long[words.length + terms.length * WORDS]);
  }

  private void add(int index, double term) {
    if (!Double.isFinite(term)) {
      add(index * WORDS, NOT_FINITE, 0, 0, 0);
    } else if (term != 0) {
      int position = Math.floorDiv(Math.getExponent(term), DIGIT_BITS);
      double rest = shifted(term, -position);
      long high = (long) rest;
      rest = (rest - high) * 0x1p40;
      long middle = (long) rest;
      long low = (long) ((rest - middle) * 0x1p40);
      add(index * WORDS, position - LOWEST_POSITION, high, middle, low);
    }
  }

  public void add(ExactSums other) {
    for (int i = 0; i < other.terms.length; i++) {
      add(i, other.terms[i]);
    }
    long[] theirs = other.words;
    for (int at = 0; at < theirs.length; at += WORDS) {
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
    if (words.length == 0) {
      // Adding zero makes a negative zero a plain one, as cutting it would.
      return Double.isFinite(terms[index]) ? terms[index] + 0.0 : Double.NaN;
    }
    int at = index * WORDS;
    if (words[at] == NOT_FINITE) {
      return Double.NaN;
    }
    double digits = (words[at + 3] * 0x1p-40 + words[at + 2]) * 0x1p-40 + words[at + 1];
    return shifted(digits, (int) words[at] + LOWEST_POSITION);
  }

  /**
   * Moves a number by so many digits. That takes two steps, since the whole factor may overflow.
   */
  private static double shifted(double number, int digits) {
    double half = Double.longBitsToDouble((1023L + digits * DIGIT_BITS / 2) << 52);
    return number * half * half;
  }
}
