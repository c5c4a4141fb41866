package dev.oikos.cli;

import dev.oikos.learning.neural.Engine;
import dev.oikos.runtime.actors.AkkaSettings;
import dev.oikos.runtime.cluster.Polling;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import sun.misc.Signal;

/** What only a program that owns its JVM may do: modules, global settings, signals and the exit. */
final class Jvm {
  private static final String VECTORS = "jdk.incubator.vector";

  /**
   * After Ctrl-C or SIGTERM, the JVM exits by itself if the command shows no progress for so long.
   */
  private static final Duration GRACE = Duration.ofSeconds(120);

  /**
   * Programs such as {@code timeout} send a signal twice, so those within this time count as one.
   */
  private static final Duration ECHO = Duration.ofSeconds(1);

  private Jvm() {}

  static void prepare() {
    Properties properties = System.getProperties();
    properties.putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "off");
    properties.putIfAbsent("slf4j.internal.verbosity", "error");
    // A client that never finishes its request, or never reads the answer, gives up its thread.
    properties.putIfAbsent("sun.net.httpserver.maxReqTime", "10");
    properties.putIfAbsent("sun.net.httpserver.maxRspTime", "30");
    loadVectorModule();
  }

  /**
   * With {@code --add-modules}, the JVM warns of an incubating module at every start, and no flag
   * silences it. So the launcher lets us load the module as the JVM loads its own agents' modules.
   */
  private static void loadVectorModule() {
    try {
      if (ModuleLayer.boot().findModule(VECTORS).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, VECTORS);
      }
    } catch (ReflectiveOperationException | RuntimeException e) {
      // The scalar kernels are used instead, and a run tells the user which flag to add.
      return;
    }
  }

  /** Turns on Akka's log. Call it before Akka starts. */
  static void showAkkasLog() {
    System.setProperty("org.slf4j.simpleLogger.log.akka", "info");
  }

  /**
   * Warms up the network engine and parses Akka's settings on another thread, while the main thread
   * reads the command line and the scenario.
   */
  static void warmUpInBackground() {
    inBackground(
        "oikos-start",
        () -> {
          Engine.warmUp();
          AkkaSettings.prepare();
        });
  }

  private static void inBackground(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs a command and exits with its code. Ctrl-C or SIGTERM asks a run to stop, and waits. */
  static void exitAfter(Console console, IntSupplier command) {
    CompletableFuture<Integer> code = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> awaitStop(console, code)));
    try {
      code.complete(command.getAsInt());
    } finally {
      code.complete(Main.FAILED);
    }
    console.stoppable(false);
    System.exit(code.join());
  }

  private static void awaitStop(Console console, CompletableFuture<Integer> code) {
    if (console.requestStop()) {
      if (!Polling.until(code::isDone, ECHO)) {
        onFurtherSignals(console::requestStop);
      }
      Polling.until(
          () -> code.isDone() || console.silence().compareTo(GRACE) > 0, Duration.ofDays(365));
      Runtime.getRuntime().halt(code.getNow(Main.FAILED));
    }
  }

  /** A shutdown hook hears only of the first signal, and the JDK has no other way to the rest. */
  private static void onFurtherSignals(Runnable action) {
    for (String name : List.of("INT", "TERM")) {
      try {
        Signal.handle(new Signal(name), signal -> action.run());
      } catch (IllegalArgumentException unavailable) {
        // This JVM was told to leave signals alone, as by -Xrs.
        return;
      }
    }
  }

  /**
   * Keeps standard output free for messages to the Python process that started this JVM, and stops
   * as at Ctrl-C if that process ends.
   */
  static void serveParent() {
    System.setOut(System.err);
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(Main.FAILED)));
  }

  /** Tidies up and ends this JVM when the process that started it closes its input, or dies. */
  static void haltWhenInputCloses(Runnable tidy) {
    inBackground(
        "oikos-input",
        () -> {
          int code = awaitEndOfInput() ? Main.DONE : Main.FAILED;
          try {
            tidy.run();
          } finally {
            Runtime.getRuntime().halt(code);
          }
        });
  }

  /** Returns false if the input ended with an error. */
  private static boolean awaitEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
