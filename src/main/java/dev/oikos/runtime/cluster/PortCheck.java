package dev.oikos.runtime.cluster;

import dev.oikos.error.RunFailedException;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/**
 * Tries the coordinator's port before joining, because Akka retries for ever and never says why.
 */
final class PortCheck {
  private static final int CONNECT_MILLIS = 2000;
  private static final int HANDSHAKE_MILLIS = 10_000;
  private static final int REJECTION_MILLIS = 700;

  private PortCheck() {}

  /**
   * Waits until the coordinator answers. Returns false if a stop is wanted first.
   *
   * @param joinedBefore whether the coordinator has accepted this worker's keys before. If so, a
   *     failed TLS handshake means a broken link and not a wrong key, and is tried again.
   */
  static boolean reach(
      Address coordinator,
      ClusterSettings settings,
      boolean joinedBefore,
      BooleanSupplier stopWanted) {
    long deadline = System.nanoTime() + settings.waitLimit().toNanos();
    Tls tls = settings.tls();
    while (!stopWanted.getAsBoolean()) {
      try (Socket socket = new Socket()) {
        socket.connect(
            new InetSocketAddress(coordinator.host(), coordinator.port()), CONNECT_MILLIS);

        if (tls != null) {
          handshake(tls.context().getSocketFactory(), socket, coordinator);
        }
        return true;
      } catch (IOException e) {
        if (e instanceof SSLException refusal && tls != null && (!joinedBefore || outOfDate(e))) {
          throw new RunFailedException(
              "TLS with the coordinator at " + coordinator + " failed" + why(refusal, tls));
        }
        if (System.nanoTime() - deadline > 0) {
          String why = e instanceof UnknownHostException ? "unknown host" : TextFormat.reason(e);
          throw new RunFailedException(
              "Cannot reach a coordinator at %s within %s s (%s). Check that a run listens there, or allow more time with --wait."
                  .formatted(coordinator, settings.waitLimit().toSeconds(), why));
        }
        Polling.until(stopWanted, Duration.ofMillis(250));
      }
    }
    return false;
  }

  /** Whether this node turned down the coordinator's certificate for its dates. */
  private static boolean outOfDate(IOException failure) {
    return Failures.causedBy(failure, CertificateNotYetValidException.class)
        || Failures.causedBy(failure, CertificateExpiredException.class);
  }

  /** The end of the message about a failed handshake. */
  private static String why(SSLException failure, Tls tls) {
    Optional<String> ownKey = tls.clockProblem();
    if (outOfDate(failure)) {
      boolean expired = Failures.causedBy(failure, CertificateExpiredException.class);
      return ", because its certificate "
          + (expired ? "has expired. " : "is not valid yet. ")
          + ownKey.orElseGet(() -> Tls.clockNow() + ". " + Tls.CLOCK_ADVICE);
    }
    String reason = " (" + failure.getMessage() + "). ";
    if (!(failure instanceof OwnKeyRefused)) {
      return reason + "Both need a --cluster-conf with certificates from the same authority.";
    }
    String advice =
        "Check the coordinator's clock, since %s, and check that the coordinator's trust-store has this key's authority.";
    return reason
        + "This worker trusts the coordinator's key, but its own was turned down. "
        + ownKey.orElseGet(() -> advice.formatted(tls.validity()));
  }

  /** The coordinator ended a handshake in which this node had accepted its certificate. */
  private static final class OwnKeyRefused extends SSLException {
    private static final long serialVersionUID = 1;

    OwnKeyRefused(String reason) {
      super(reason);
    }
  }

  private static void handshake(SSLSocketFactory factory, Socket plain, Address coordinator)
      throws IOException {
    try (SSLSocket socket =
        (SSLSocket) factory.createSocket(plain, coordinator.host(), coordinator.port(), true)) {
      socket.setSoTimeout(HANDSHAKE_MILLIS);
      socket.startHandshake();
      // Under TLS 1.3 a server turns down our certificate only after our side has finished.
      socket.setSoTimeout(REJECTION_MILLIS);
      try {
        if (socket.getInputStream().read() < 0) {
          throw new SSLException("it closed the connection");
        }
      } catch (SocketTimeoutException accepted) {
        return;
      } catch (SSLException e) {
        throw new OwnKeyRefused(String.valueOf(e.getMessage()));
      }
    }
  }
}
