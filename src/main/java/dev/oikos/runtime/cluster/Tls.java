package dev.oikos.runtime.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.UserFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A node's key and the authority that it trusts, as PKCS #12 files with one password. */
public record Tls(Path keyStore, Path trustStore, String password) {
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
      throw new BadInputException(
          "Cannot use the keys in " + keyStore + ": " + e.getMessage() + ".");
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

  Config akka() {
    String engine = "akka.remote.artery.ssl.config-ssl-engine.";
    return ConfigFactory.parseMap(
        Map.of(
            "akka.remote.artery.transport",
            "tls-tcp",
            engine + "key-store",
            keyStore.toString(),
            engine + "trust-store",
            trustStore.toString(),
            engine + "key-store-password",
            password,
            engine + "key-password",
            password,
            engine + "trust-store-password",
            password));
  }

  @Override
  public String toString() {
    return "TLS with " + keyStore;
  }
}
