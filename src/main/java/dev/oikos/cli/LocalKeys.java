package dev.oikos.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.error.RunFailedException;
import dev.oikos.runtime.cluster.Tls;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * A key that only this account can read, which a coordinator shares with the workers that it
 * starts. Other accounts on the machine cannot join without it.
 */
final class LocalKeys {
  private static final String STORE = "key.p12";
  private static final String PASSWORD = "password";

  private LocalKeys() {}

  /** Makes a key in a folder that only this account can read. */
  static void make(Path folder) {
    byte[] secret = new byte[24];
    new SecureRandom().nextBytes(secret);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-J-XX:TieredStopAtLevel=1", "-genkeypair", "-keyalg", "EC"));
    command.addAll(List.of("-dname", "CN=Oikos", "-validity", "3650", "-startdate", "-1d"));
    command.addAll(List.of("-storetype", "PKCS12", "-keystore", folder.resolve(STORE).toString()));
    command.addAll(List.of("-storepass:file", folder.resolve(PASSWORD).toString()));
    try {
      Files.writeString(folder.resolve(PASSWORD), HexFormat.of().formatHex(secret));
      Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
      String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
      if (keytool.onExit().join().exitValue() != 0) {
        throw new IOException(said.strip());
      }
    } catch (IOException e) {
      throw new RunFailedException(
          "Cannot make a key for --local-nodes: %s. Pass --cluster-conf with keys from cluster-conf/make-keys."
              .formatted(TextFormat.reason(e)),
          e);
    }
  }

  /** The TLS settings for the key in a folder. That key is also the only one that is trusted. */
  static Tls in(Path folder) {
    Path store = folder.resolve(STORE);
    return new Tls(store, store, UserFiles.text(folder.resolve(PASSWORD), 1000));
  }
}
