package dev.oikos.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.error.RunFailedException;
import dev.oikos.output.store.Scratch;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.runtime.cluster.Tls;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The worker JVMs of {@code --local-nodes}. Each ends when its standard input closes. The operating
 * system closes that input however this process ends, so no worker is left behind.
 *
 * <p>Unless the user has given keys, the coordinator shares with its workers a key that only this
 * account can read. Other accounts on the machine cannot join without it.
 */
final class LocalWorkers implements AutoCloseable {
  private static final long LEAST_HEAP = 128L << 20;
  private static final String STORE = "key.p12";
  private static final String PASSWORD = "password";

  private final int count;
  private final NodeOptions options;
  private final boolean ownKeys;
  private final List<Process> processes = new ArrayList<>();

  /**
   * The workers' temporary folder, which also holds their key. This process deletes it, or else the
   * workers do when this process is killed.
   */
  private final @Nullable Scratch scratch;

  LocalWorkers(int count, NodeOptions options) {
    this.count = count;
    this.options = options;
    ownKeys = count > 0 && options.clusterFile().tls() == null;
    try {
      scratch = count > 0 ? new Scratch() : null;
    } catch (IOException e) {
      throw new RunFailedException(
          "--local-nodes needs a temporary folder: " + TextFormat.reason(e) + ".", e);
    }
    try {
      Optional.ofNullable(keys()).ifPresent(LocalWorkers::makeKey);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Nullable Path keys() {
    return ownKeys ? folder() : null;
  }

  private Path folder() {
    return Objects.requireNonNull(scratch).path();
  }

  void start(Address coordinator) {
    try {
      for (int i = 0; i < count; i++) {
        processes.add(
            new ProcessBuilder(command(coordinator))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start());
      }
    } catch (IOException e) {
      throw new RunFailedException("Cannot start a worker JVM: " + TextFormat.reason(e) + ".", e);
    }
  }

  private List<String> command(Address coordinator) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // Pass on this JVM's flags, except those that write a file or open a port, which would clash.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            flag -> !flag.matches("-agentlib.*|-javaagent.*|-XX:(ArchiveClasses|StartFlight).*"))
        .forEach(command::add);
    // Unless the user or the launcher has set each JVM's heap, the workers share that of one JVM.
    if (command.stream().noneMatch(flag -> flag.matches("-Xmx.*|-XX:MaxHeapSize=.*"))) {
      long initial = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getInit();
      long share = Runtime.getRuntime().maxMemory() / count;
      command.add("-Xmx" + Math.max(Math.max(LEAST_HEAP, initial), share));
    }
    command.add("-Djava.io.tmpdir=" + folder());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("node", "--attached=" + folder(), "--join=" + coordinator));
    command.add("--threads=" + options.threads(count));
    options.plugins.files.forEach(file -> command.add("--plugin=" + file));
    Optional.ofNullable(options.clusterConf)
        .ifPresent(file -> command.add("--cluster-conf=" + file));
    if (ownKeys) {
      command.add("--local-keys=" + folder());
    }
    if (options.verbose) {
      command.add("--verbose");
    }
    return command;
  }

  @Override
  public void close() {
    // It is safe to kill the workers, since a run goes on from a checkpoint and never from their
    // state.
    processes.forEach(Process::destroyForcibly);
    processes.forEach(process -> process.onExit().join());
    Optional.ofNullable(scratch).ifPresent(Scratch::close);
  }

  /** Makes a key in a folder that only this account can read. */
  private static void makeKey(Path folder) {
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
  static Tls tlsIn(Path folder) {
    Path store = folder.resolve(STORE);
    return new Tls(store, store, UserFiles.text(folder.resolve(PASSWORD), 1000));
  }
}
