package dev.oikos.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.actors.Order;
import dev.oikos.simulation.MarketClearing;
import dev.oikos.simulation.Plan;
import dev.oikos.testing.Runs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WireTest {
  @Property(seed = "10", tries = 200)
  void bytesThatAreCutShortAreRefused(@ForAll @IntRange(max = 300) int length) {
    MarketClearing clearing = new MarketClearing(Plan.simulation(Runs.settings("ks")));
    byte[] whole = Wire.ORDERS.encode(new Order.Begin(clearing.opening()));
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
