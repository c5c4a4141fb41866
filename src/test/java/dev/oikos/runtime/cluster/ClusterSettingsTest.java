package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.runtime.actors.Actors;
import dev.oikos.testing.Launched;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class ClusterSettingsTest {
  @Test
  void aWorkerThatJoinsAgainWaitsForItsOwnPort() throws IOException {
    Address address = new Address("127.0.0.1", Launched.freePort());
    ClusterSettings settings =
        new ClusterSettings(
            List.of(address),
            () -> address,
            ClusterFile.NONE,
            new ClusterSettings.Flags(false, Duration.ofSeconds(1), false));
    settings.start(1, ClusterSettings.WORKER).close();
    settings.awaitPortRelease(() -> false);

    CountDownLatch polls = new CountDownLatch(3);
    CompletableFuture<Void> released;
    try (ServerSocket held =
        new ServerSocket(address.port(), 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> settings.start(1, ClusterSettings.WORKER))
          .hasMessageContaining("Cannot listen on 127.0.0.1:" + held.getLocalPort());
      released =
          CompletableFuture.runAsync(
              () ->
                  settings.awaitPortRelease(
                      () -> {
                        polls.countDown();
                        return false;
                      }));
      Launched.await("three looks at the port", () -> polls.getCount() == 0 || released.isDone());
      assertThat(released).isNotDone();
    }
    released.join();
    try (Actors again = settings.start(1, ClusterSettings.WORKER)) {
      assertThat(ClusterSettings.addressOf(again.system())).isEqualTo(address);
    }
  }
}
