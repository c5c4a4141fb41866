package dev.oikos.runtime.cluster;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.UserFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** A node's key and the authority that it trusts, as PKCS #12 files with one password. */
public record Tls(Path keyStore, Path trustStore, String password) {
  static final String CLOCK_ADVICE =
      "Set the clock if it is wrong, or else make new keys with cluster-conf/make-keys.";

  private static final int MOST_BYTES = 1_000_000;

  /** Opens both stores, which also checks them. */
  SSLContext context() {
    try {
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(open(keyStore), password.toCharArray());
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(open(trustStore));
      SSLContext context = SSLContext.getInstance("TLSv1.3");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException e) {
      throw unusable(e);
    }
  }

  private KeyStore open(Path file) throws GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    try {
      store.load(
          new ByteArrayInputStream(UserFiles.bytes(file, MOST_BYTES)), password.toCharArray());
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot open " + file + ": the password is wrong, or it is not a PKCS #12 file.");
    }
    return store;
  }

  /**
   * Says that this node's key is out of date by this machine's clock, if it is. Keys are made as a
   * set, so this node will then turn down the other nodes' keys too.
   */
  Optional<String> clockProblem() {
    X509Certificate own = certificate();
    Instant now = Instant.now();
    return own != null
            && (now.isBefore(own.getNotBefore().toInstant())
                || now.isAfter(own.getNotAfter().toInstant()))
        ? Optional.of(clockNow() + ", and " + validity() + ". " + CLOCK_ADVICE)
        : Optional.empty();
  }

  static String clockNow() {
    return "This machine's clock says " + Instant.now().truncatedTo(ChronoUnit.SECONDS);
  }

  /** A clause that says when this node's key is valid. */
  String validity() {
    X509Certificate own = certificate();
    return own == null
        ? keyStore + " holds no key"
        : "%s is valid from %s to %s"
            .formatted(keyStore, own.getNotBefore().toInstant(), own.getNotAfter().toInstant());
  }

  private @Nullable X509Certificate certificate() {
    try {
      KeyStore store = open(keyStore);
      for (String alias : Collections.list(store.aliases())) {
        if (store.isKeyEntry(alias) && store.getCertificate(alias) instanceof X509Certificate own) {
          return own;
        }
      }
      return null;
    } catch (GeneralSecurityException e) {
      throw unusable(e);
    }
  }

  private BadInputException unusable(GeneralSecurityException e) {
    return new BadInputException(
        "Cannot use the keys in " + keyStore + ": " + e.getMessage() + ".");
  }

  Map<String, String> akka() {
    String engine = "akka.remote.artery.ssl.config-ssl-engine.";
    return Map.ofEntries(
        Map.entry("akka.remote.artery.transport", "tls-tcp"),
        Map.entry(engine + "key-store", keyStore.toString()),
        Map.entry(engine + "trust-store", trustStore.toString()),
        Map.entry(engine + "key-store-password", password),
        Map.entry(engine + "key-password", password),
        Map.entry(engine + "trust-store-password", password));
  }

  @Override
  public String toString() {
    return "TLS with " + keyStore;
  }
}
