package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.model.Numbers;
import dev.oikos.model.Values;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.Codec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WireTest {
  record Columns(byte[] bytes, int[] ints, long[] longs, float[] floats, double[] doubles) {}

  @Example
  void arraysKeepEveryBit() {
    long oddNaN = 0x7ff8000000000123L;
    Columns sent =
        new Columns(
            new byte[] {-1},
            new int[] {Integer.MIN_VALUE, 2},
            new long[] {Long.MAX_VALUE},
            new float[] {-0.0f, Float.NaN},
            new double[] {-0.0, Double.longBitsToDouble(oddNaN)});
    Codec<Columns> codec = new Codec<>(Columns.class);
    Columns received = codec.decode(codec.encode(sent));
    assertThat(received.bytes()).isEqualTo(sent.bytes());
    assertThat(received.ints()).isEqualTo(sent.ints());
    assertThat(received.longs()).isEqualTo(sent.longs());
    assertThat(Arrays.toString(received.floats())).isEqualTo("[-0.0, NaN]");
    assertThat(Arrays.stream(received.doubles()).mapToLong(Double::doubleToRawLongBits))
        .containsExactly(Long.MIN_VALUE, oddNaN);
  }

  @Example
  void anImpossibleLengthIsRefusedBeforeAnythingIsAllocated() {
    byte[] largestLength = {-1, -1, -1, 127};
    assertThatThrownBy(() -> new Codec<>(Columns.class).decode(largestLength))
        .isInstanceOf(IllegalArgumentException.class);
  }

  record Open(Values values) {}

  record Named(String name) {}

  @Example
  void aMemberOfAnOpenInterfaceMustBeARecordThatImplementsIt() {
    Codec<Open> codec = new Codec<>(Open.class);
    assertThat(codec.decode(codec.encode(new Open(Numbers.of("wage", 2)))).values().get("wage"))
        .isEqualTo(2);
    for (String name : List.of("java.lang.Thread", Named.class.getName(), "no.such.Record")) {
      byte[] bytes = new Codec<>(Named.class).encode(new Named(name));
      assertThatThrownBy(() -> codec.decode(bytes))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining(name);
    }
  }

  @Property(seed = "10", tries = 200)
  void bytesThatAreCutShortAreRefused(@ForAll @IntRange(max = 300) int length) {
    MarketClearing clearing =
        new MarketClearing(EconomyPlan.simulation(Runs.settings("ks")).plan());
    byte[] whole = Wire.ORDERS.encode(new Order.Step(clearing.firstMove(), null));
    assertThatThrownBy(() -> Wire.ORDERS.decode(Arrays.copyOf(whole, length % whole.length)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  record Blob(byte[] bytes) {}

  private static Link<Blob, Blob> link(List<Wire> network) {
    return new Link<>(new Codec<>(Blob.class), new Codec<>(Blob.class), network::add, event -> {});
  }

  /**
   * Empties a network into one end of a link, after shuffling, losing and doubling its messages.
   */
  private static void garble(
      List<Wire> network, Link<Blob, Blob> end, List<byte[]> arrived, Random random) {
    Collections.shuffle(network, random);
    for (Wire wire : network) {
      for (int copies = random.nextInt(3); copies > 0; copies--) {
        end.receive(wire, (blob, tag) -> arrived.add(tag, blob.bytes()));
      }
    }
    network.clear();
  }

  @Property(seed = "11", tries = 30)
  void messagesArriveOnceAndInOrderWhateverBecomesOfTheirFrames(@ForAll long seed) {
    Random random = new Random(seed);
    List<Wire> there = new ArrayList<>();
    List<Wire> back = new ArrayList<>();
    Link<Blob, Blob> sender = link(there);
    Link<Blob, Blob> receiver = link(back);
    List<byte[]> sent = new ArrayList<>();
    List<byte[]> arrived = new ArrayList<>();
    for (int round = 0; round < 300; round++) {
      if (round < 3) {
        // With the four bytes of its length, it ends within a byte of a frame's end.
        sent.add(
            new byte[Math.max(0, random.nextInt(5) * Link.MOST_BYTES + random.nextInt(3) - 5)]);
        random.nextBytes(sent.get(round));
        sender.send(new Blob(sent.get(round)), round);
      }
      sender.beat();
      garble(there, receiver, arrived, random);
      garble(back, sender, arrived, random);
    }
    assertThat(arrived).containsExactlyElementsOf(sent);
  }

  @Example
  void heartbeatsThatPileUpBringOneResendOfOnlyWhatWasLost() {
    List<Wire> there = new ArrayList<>();
    List<Wire> back = new ArrayList<>();
    Link<Blob, Blob> sender = link(there);
    Link<Blob, Blob> receiver = link(back);
    sender.send(new Blob(new byte[Link.MOST_BYTES]), 0);
    Wire lost = there.remove(1);
    sender.beat();
    sender.beat();
    there.forEach(wire -> receiver.receive(wire, (blob, tag) -> {}));
    there.clear();
    assertThat(back).hasSize(2);
    back.forEach(wire -> sender.receive(wire, (blob, tag) -> {}));
    assertThat(there).containsExactly(lost);
  }
}
