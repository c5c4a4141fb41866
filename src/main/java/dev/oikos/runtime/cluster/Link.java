package dev.oikos.runtime.cluster;

import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.Codec;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * One end of the link between the coordinator and a worker. Akka delivers a message at most once.
 * This delivers each exactly once and in order, whatever its size: it numbers the frames, and keeps
 * them until the other end has had them.
 *
 * <p>Akka's reliable delivery does this job with two more actors at each end, which every order and
 * answer would pass through. It measured slower; docs/architecture.md has the figures.
 */
final class Link<S, R> {
  /** Artery drops, without telling the sender, any message over 256 KiB. */
  static final int MOST_BYTES = 240_000;

  static final Duration BEAT_EVERY = Duration.ofMillis(400);

  private final Codec<S> outgoing;
  private final Codec<R> incoming;
  private final Consumer<Wire> peer;
  private final Consumer<RunEvent> listener;
  private final Deque<Wire.Frame> unconfirmed = new ArrayDeque<>();
  private List<byte[]> pieces = new ArrayList<>();
  private long sent;
  private long received;
  private long resends;

  Link(Codec<S> outgoing, Codec<R> incoming, Consumer<Wire> peer, Consumer<RunEvent> listener) {
    this.outgoing = outgoing;
    this.incoming = incoming;
    this.peer = peer;
    this.listener = listener;
  }

  void send(S message, int tag) {
    byte[] bytes = outgoing.encode(message);
    List<Wire.Frame> frames = new ArrayList<>();
    for (int from = 0; from < bytes.length; from += MOST_BYTES) {
      int to = Math.min(bytes.length, from + MOST_BYTES);
      byte[] piece = Arrays.copyOfRange(bytes, from, to);
      frames.add(new Wire.Frame(sent + frames.size(), received, tag, to == bytes.length, piece));
    }
    unconfirmed.addAll(frames);
    sent += frames.size();
    frames.forEach(this::transmit);
  }

  /** A heartbeat travels behind the frames, so a slow link is never taken for one that lost any. */
  void beat() {
    peer.accept(new Wire.Heartbeat(sent, received, resends));
  }

  /** Takes in what the other end sent. A message that is now whole is delivered with its tag. */
  void receive(Wire wire, ObjIntConsumer<R> deliver) {
    if (wire instanceof Wire.Frame frame) {
      listener.accept(new RunEvent.Transferred(0, frame.bytes().length));
      confirm(frame.received());
      if (frame.number() == received) {
        received++;
        pieces.add(frame.bytes());
        if (frame.last()) {
          deliver.accept(incoming.decode(joinPieces()), frame.tag());
        }
      }
    } else if (wire instanceof Wire.Heartbeat beat) {
      confirm(beat.received());
      if (beat.sent() > received) {
        peer.accept(new Wire.Missing(received, beat.resends()));
      }
    } else if (wire instanceof Wire.Missing missing && missing.resends() == resends) {
      // Heartbeats pile up during a stall. The count makes one resend do for all of them.
      resends++;
      confirm(missing.received());
      unconfirmed.forEach(this::transmit);
    }
  }

  private void confirm(long frames) {
    unconfirmed.removeIf(frame -> frame.number() < frames);
  }

  private void transmit(Wire.Frame frame) {
    peer.accept(frame);
    listener.accept(new RunEvent.Transferred(frame.bytes().length, 0));
  }

  private byte[] joinPieces() {
    List<byte[]> all = pieces;
    pieces = new ArrayList<>();
    ByteBuffer whole = ByteBuffer.allocate(all.stream().mapToInt(piece -> piece.length).sum());
    all.forEach(whole::put);
    return whole.array();
  }
}
