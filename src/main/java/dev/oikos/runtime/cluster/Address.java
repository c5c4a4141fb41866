package dev.oikos.runtime.cluster;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port. */
public record Address(String host, int port) {
  public static final String LOOPBACK = "127.0.0.1";

  private static final Pattern FORM =
      Pattern.compile("(?:(?:\\[([0-9A-Fa-f:.]+)]|([A-Za-z0-9._-]+)):)?(\\d{1,5})");

  /** Reads HOST:PORT, or a PORT on loopback. */
  public static Address parse(String text, String option) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(3)) > 65_535) {
      throw new BadInputException(
          "%s must be HOST:PORT, with a port up to 65535, not %s."
              .formatted(option, TextFormat.quote(text)));
    }
    String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
    return new Address(host == null ? LOOPBACK : host, Integer.parseInt(parts.group(3)));
  }

  /**
   * Whether the host is a loopback name or address. Only its spelling counts: no name is looked up.
   */
  public boolean loopback() {
    return host.matches("(?i)(.*\\.|ip6-)?localhost(\\.localdomain)?")
        || host.equals("::1")
        || host.matches("127(\\.\\d+){3}");
  }

  /**
   * This machine's address on the route to the host, with port 0, which means any free port.
   * Connecting a UDP socket finds the route without sending anything.
   */
  public Address localEnd() {
    if (loopback()) {
      return new Address(LOOPBACK, 0);
    }
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(InetAddress.getByName(host), port);
      return new Address(socket.getLocalAddress().getHostAddress(), 0);
    } catch (IOException | UncheckedIOException e) {
      throw new RunFailedException("Cannot find a route to " + this + ". Check --join.", e);
    }
  }

  String akkaHost() {
    return host.contains(":") ? "[" + host + "]" : host;
  }

  @Override
  public String toString() {
    return akkaHost() + ":" + port;
  }
}
