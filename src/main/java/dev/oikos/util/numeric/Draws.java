package dev.oikos.util.numeric;

import java.util.stream.LongStream;

/** Random numbers as pure functions of their key, so that no generator is shared or saved. */
public final class Draws {
  public static final int BULK = 256;
  private static final int SHUFFLE_ROUNDS = 6;
  private static final long STEP = 0x9E3779B97F4A7C15L;
  private static final long[] STEPS = LongStream.range(0, BULK).map(i -> i * STEP).toArray();

  /** What a number is drawn for. Results depend on the order: add new purposes at the end. */
  public enum Purpose {
    SIMULATION,
    TRAINING,
    EVALUATION,
    TECHNOLOGY,
    EMPLOYMENT,
    RESTART,
    EXPLORATION,
    BEHAVIOUR,
    WEIGHTS,
    UPDATE,
    POPULATION,
    OUTCOME,
    STAGGER,
    LINKS,
    FATE,
    BIRTH
  }

  private Draws() {}

  /** The key of one stream, whose numbers are indexed by household. */
  public static long key(long seed, Purpose purpose, long economy, long period) {
    return bits(bits(bits(mix(seed), purpose.ordinal()), economy), period);
  }

  /** 64 random bits, which also serve as the key of a stream within a stream. */
  public static long bits(long key, long index) {
    return mix(key + (index + 1) * STEP);
  }

  /**
   * Gives {@link #bits(long, long)} for up to {@link #BULK} consecutive indices, in a loop that the
   * JIT compiler vectorises.
   */
  public static void bits(long key, long firstIndex, long[] into, int count) {
    long first = key + (firstIndex + 1) * STEP;
    for (int i = 0; i < count; i++) {
      into[i] = mix(first + STEPS[i]);
    }
  }

  /** Uniform on [0, 1). */
  public static double uniform(long key, long index) {
    return uniform(bits(key, index));
  }

  /** Gives {@link #uniform(long, long)} for any number of consecutive indices. */
  public static void uniform(long key, long firstIndex, double[] into, int count) {
    long[] bits = new long[BULK];
    for (int done = 0; done < count; done += BULK) {
      int some = Math.min(BULK, count - done);
      bits(key, firstIndex + done, bits, some);
      for (int i = 0; i < some; i++) {
        into[done + i] = uniform(bits[i]);
      }
    }
  }

  private static double uniform(long bits) {
    return (bits >>> 11) * 0x1p-53;
  }

  /** A whole number in [0, bound). */
  public static int below(long key, long index, int bound) {
    return (int) (((bits(key, index) >>> 32) * bound) >>> 32);
  }

  /**
   * Where a random permutation of [0, count) puts an index. It is a Feistel network on the smallest
   * square that holds them all, repeated until it lands on one of them.
   */
  public static int shuffled(long key, int index, int count) {
    int side = (int) Math.ceil(Math.sqrt(count));
    long place;
    int row = index / side;
    int column = index % side;
    do {
      for (long round = 0; round < SHUFFLE_ROUNDS; round++) {
        int moved = row + below(key, round * side + column, side);
        row = column;
        column = moved < side ? moved : moved - side;
      }
      place = (long) row * side + column;
    } while (place >= count);
    return (int) place;
  }

  /** Standard normal, by Marsaglia's polar method. */
  public static double normal(long key, long index) {
    long bits = bits(key, index);
    while (true) {
      double x = ((int) (bits >> 32) + 0.5) * 0x1p-31;
      double y = ((int) bits + 0.5) * 0x1p-31;
      double square = x * x + y * y;
      if (square < 1) {
        return x * Math.sqrt(-2 * Portable.log(square) / square);
      }
      bits = mix(bits + STEP);
    }
  }

  /** Stafford's 13th variant of the 64-bit finaliser, as in SplitMix64. */
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
