package dev.oikos.util.numeric;

/** Recognises the whole numbers from 0 to 255, which can be counted and stored more quickly. */
public final class SmallWholes {
  public static final int COUNT = 256;

  /** Adding this leaves a whole number in the last bits, sooner than a cast converts it. */
  private static final double SHIFT = 0x1p52;

  private static final long SHIFT_BITS = Double.doubleToRawLongBits(SHIFT);

  private SmallWholes() {}

  /** The number as an int; −1 if it is none of them. */
  public static int of(double value) {
    double shifted = value + SHIFT;
    long whole = Double.doubleToRawLongBits(shifted) - SHIFT_BITS;
    return shifted - SHIFT == value && (whole & -COUNT) == 0 ? (int) whole : -1;
  }
}
