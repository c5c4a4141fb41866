package dev.oikos.runtime.cluster;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Cuts a message into pieces that fit Artery's frames, and puts one together again. */
final class Frames {
  /** Artery drops, without telling the sender, any message over 256 KiB. */
  static final int MOST_BYTES = 240_000;

  private final NavigableMap<Integer, byte[]> pieces = new TreeMap<>();
  private int number;

  static List<Wire.Frame> cut(int number, byte[] message) {
    int count = (message.length + MOST_BYTES - 1) / MOST_BYTES;
    List<Wire.Frame> frames = new ArrayList<>(count);
    for (int index = 0; index < count; index++) {
      int from = index * MOST_BYTES;
      byte[] bytes = Arrays.copyOfRange(message, from, Math.min(message.length, from + MOST_BYTES));
      frames.add(new Wire.Frame(number, index, count, bytes));
    }
    return frames;
  }

  /**
   * Adds a frame, and returns the message once all its frames have come. Frames may come in any
   * order, and more than once.
   */
  Optional<byte[]> add(Wire.Frame frame) {
    if (frame.number() < number) {
      return Optional.empty();
    }
    if (frame.number() > number) {
      number = frame.number();
      pieces.clear();
    }
    pieces.put(frame.index(), frame.bytes());
    if (pieces.size() < frame.count()) {
      return Optional.empty();
    }
    ByteBuffer whole = ByteBuffer.allocate(pieces.values().stream().mapToInt(p -> p.length).sum());
    pieces.values().forEach(whole::put);
    pieces.clear();
    return Optional.of(whole.array());
  }
}
