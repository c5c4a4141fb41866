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

  @Property(seed = "11", tries = 30)
  void framesMakeTheMessageAgainInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] message =
        new byte[Math.max(1, random.nextInt(5) * Frames.MOST_BYTES + random.nextInt(3) - 1)];
    random.nextBytes(message);
    List<Wire.Frame> frames = new ArrayList<>(Frames.cut(1, message));
    Collections.shuffle(frames, random);
    Frames incoming = new Frames();
    assertThat(frames.stream().flatMap(frame -> incoming.add(frame).stream()))
        .containsExactly(message);
  }
}
