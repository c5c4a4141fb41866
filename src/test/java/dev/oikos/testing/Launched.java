package dev.oikos.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.oikos.runtime.cluster.Polling;
import dev.oikos.util.io.UserFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Oikos, or any other program, in a process of its own. */
public final class Launched implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  private final Process process;
  private final Path log;

  public Launched(ProcessBuilder builder) {
    try {
      log = Files.createTempFile("oikos-test", ".log");
      process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The command that starts Oikos from this build with the launcher's flags, and some more. */
  public static List<String> java(String... flags) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("@" + Path.of("config/jvm.options").toAbsolutePath(), "-XX:+UseSerialGC"));
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "dev.oikos.cli.Main"));
    return command;
  }

  /**
   * A command for runs that train nothing. They end before the optimising compiler has paid for
   * itself, and take two fifths less work without it.
   */
  public static List<String> javaForRules(String... flags) {
    return java(
        Stream.concat(Stream.of("-XX:TieredStopAtLevel=1"), Stream.of(flags))
            .toArray(String[]::new));
  }

  /** Starts a command with more arguments. A string is split at its spaces, and a path is not. */
  public static Launched of(List<String> command, Object... arguments) {
    return new Launched(
        new ProcessBuilder(Stream.concat(command.stream(), words(arguments).stream()).toList()));
  }

  public static Launched oikos(Object... arguments) {
    return of(java(), arguments);
  }

  public static List<String> words(Object... arguments) {
    return Stream.of(arguments)
        .flatMap(
            each ->
                each instanceof String text
                    ? Stream.of(text.split(" "))
                    : Stream.of(each.toString()))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Turns {@code KEY=VALUE}s into options. */
  public static String sets(String changes) {
    return changes.replaceAll("(^| )", "$1--set=");
  }

  /** A program on the PATH; without it, the test is skipped with a message. */
  public static Path require(String program) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, program))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty()) {
      System.err.println("Skipping a test that needs " + program + ", which is not on the PATH.");
    }
    assumeTrue(found.isPresent(), program + " is not on the PATH");
    return found.get();
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void await(String what, BooleanSupplier condition) {
    assertThat(Polling.until(condition, PATIENCE)).as(what).isTrue();
  }

  public static void sleep(long millis) {
    Polling.until(() -> false, Duration.ofMillis(millis));
  }

  public String output() {
    return new String(UserFiles.bytes(log, 1 << 30), UTF_8);
  }

  /** Waits until the output has a match for a pattern, and returns the match. */
  public Matcher awaitOutput(String pattern) {
    Pattern wanted = Pattern.compile(pattern);
    Polling.until(() -> wanted.matcher(output()).find() || !process.isAlive(), PATIENCE);
    Matcher matcher = wanted.matcher(output());
    assertThat(matcher.find()).as("%s in:%n%s", pattern, output()).isTrue();
    return matcher;
  }

  /** Waits for the process to end with a code, and returns its output. */
  public String expectExit(int code) {
    return expectExit(code, PATIENCE);
  }

  public String expectExit(int code, Duration patience) {
    boolean ended = Polling.until(() -> !process.isAlive(), patience);
    assertThat(ended ? process.exitValue() : -1).as(output()).isEqualTo(code);
    return output();
  }

  /** Waits for success, and tidies up. */
  public String succeed() {
    try (this) {
      return expectExit(0);
    }
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  /** Sends a signal such as KILL, TERM, STOP or CONT. */
  public void signal(String name) {
    of(List.of("sh", "-c", "kill -" + name + " " + process.pid())).succeed();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    log.toFile().delete();
  }
}
