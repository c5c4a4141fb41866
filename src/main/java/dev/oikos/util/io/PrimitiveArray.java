package dev.oikos.util.io;

import java.lang.reflect.Array;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The kinds of array that the codecs copy to and from bytes in one piece. The elements are
 * little-endian and keep every bit, so negative zero and NaN come back as they were.
 */
public enum PrimitiveArray {
  BYTES(byte[].class, Byte.BYTES),
  INTS(int[].class, Integer.BYTES),
  LONGS(long[].class, Long.BYTES),
  FLOATS(float[].class, Float.BYTES),
  DOUBLES(double[].class, Double.BYTES);

  final Class<?> type;
  private final int elementBytes;

  PrimitiveArray(Class<?> type, int elementBytes) {
    this.type = type;
    this.elementBytes = elementBytes;
  }

  int bytesOf(Object array) {
    return Array.getLength(array) * elementBytes;
  }

  /** Writes the elements, but not how many there are, and moves the buffer past them. */
  void write(ByteBuffer out, Object array) {
    ByteBuffer part = take(out, bytesOf(array));
    switch (this) {
      case BYTES -> part.put((byte[]) array);
      case INTS -> part.asIntBuffer().put((int[]) array);
      case LONGS -> part.asLongBuffer().put((long[]) array);
      case FLOATS -> part.asFloatBuffer().put((float[]) array);
      case DOUBLES -> part.asDoubleBuffer().put((double[]) array);
    }
  }

  /** Reads an array. Its length is checked first, so that damaged input cannot exhaust memory. */
  public Object read(ByteBuffer in, int length) {
    if (length < 0 || length > in.remaining() / elementBytes) {
      throw new BufferUnderflowException();
    }
    Object array = Array.newInstance(type.getComponentType(), length);
    ByteBuffer part = take(in, bytesOf(array));
    switch (this) {
      case BYTES -> part.get((byte[]) array);
      case INTS -> part.asIntBuffer().get((int[]) array);
      case LONGS -> part.asLongBuffer().get((long[]) array);
      case FLOATS -> part.asFloatBuffer().get((float[]) array);
      case DOUBLES -> part.asDoubleBuffer().get((double[]) array);
    }
    return array;
  }

  private static ByteBuffer take(ByteBuffer buffer, int bytes) {
    ByteBuffer part = buffer.slice(buffer.position(), bytes).order(ByteOrder.LITTLE_ENDIAN);
    buffer.position(buffer.position() + bytes);
    return part;
  }
}
