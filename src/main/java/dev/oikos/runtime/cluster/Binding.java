package dev.oikos.runtime.cluster;

import dev.oikos.error.BadInputException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Optional;

/**
 * Where a node listens, given the name by which the others reach it.
 *
 * @param advertised the address that the others dial, in a form that Akka takes
 * @param bound the address that the socket is really bound to
 */
record Binding(Address advertised, InetAddress bound) {
  /** Looks a host up. */
  interface Resolver {
    InetAddress find(String host) throws UnknownHostException;
  }

  static Binding of(Address listen, Optional<String> bindHost, Resolver resolver) {
    try {
      InetAddress found = resolver.find(bindHost.orElse(listen.host()));
      // Debian and Ubuntu map a machine's own name to 127.0.1.1, which the others cannot reach.
      boolean ownName = bindHost.isEmpty() && found.isLoopbackAddress() && !listen.loopback();
      return new Binding(
          dialled(listen, "--listen", resolver),
          ownName ? new InetSocketAddress(0).getAddress() : found);
    } catch (UnknownHostException e) {
      throw new BadInputException(
          "Cannot listen on %s: no such host is known here. Give --listen this machine's name or address."
              .formatted(bindHost.orElse(listen.host())));
    }
  }

  /**
   * Returns the address to connect to. Akka rejects a host name with an underscore, so both ends
   * replace such a name by its IP address.
   */
  static Address dialled(Address named, String option, Resolver resolver)
      throws UnknownHostException {
    if (!named.host().contains("_")) {
      return named;
    }
    InetAddress found = resolver.find(named.host());
    if (found.isLoopbackAddress()) {
      throw new BadInputException(
          "%s names %s. A cluster cannot use a name with an underscore, and here it stands only for loopback. Give that machine's IP address instead, on every node."
              .formatted(option, named.host()));
    }
    return new Address(found.getHostAddress(), named.port());
  }
}
