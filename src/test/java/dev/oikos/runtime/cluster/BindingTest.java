package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BindingTest {
  private static final Map<String, String> HOSTS =
      Map.of(
          "alpha",
          "127.0.1.1",
          "beta",
          "192.0.2.2",
          "localhost",
          "127.0.0.1",
          "lab_pc",
          "192.0.2.3",
          "own_pc",
          "127.0.1.1",
          "127.0.1.1",
          "127.0.1.1");

  private static Binding of(String host, Optional<String> bindHost) {
    return Binding.of(
        new Address(host, 1), bindHost, name -> InetAddress.getByName(HOSTS.get(name)));
  }

  @Test
  void aMachinesOwnNameIsNeverBoundToLoopbackUnlessAsked() {
    assertThat(of("alpha", Optional.empty()).bound().isAnyLocalAddress()).isTrue();
    assertThat(of("alpha", Optional.empty()).advertised().host()).isEqualTo("alpha");
    assertThat(of("alpha", Optional.of("localhost")).bound().isLoopbackAddress()).isTrue();
    assertThat(of("beta", Optional.empty()).bound().getHostAddress()).isEqualTo("192.0.2.2");
    assertThat(of("localhost", Optional.empty()).bound().isLoopbackAddress()).isTrue();
    assertThat(of("127.0.1.1", Optional.empty()).bound().isLoopbackAddress()).isTrue();
  }

  @Test
  void aNameWithAnUnderscoreBecomesItsAddressOrIsRefusedWithTheReason() {
    assertThat(of("lab_pc", Optional.empty()).advertised().host()).isEqualTo("192.0.2.3");
    assertThatThrownBy(() -> of("own_pc", Optional.empty()))
        .hasMessageContainingAll("underscore", "IP address");
  }
}
