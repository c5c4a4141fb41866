package dev.oikos.cli;

import dev.oikos.learning.neural.Engine;
import dev.oikos.runtime.actors.AkkaSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** What only a program that owns its JVM may do: modules, global settings, signals and the exit. */
final class Jvm {
  private static final String VECTORS = "jdk.incubator.vector";

  /** How long the JVM waits, after Ctrl-C or SIGTERM, for the run to write its checkpoint. */
  private static final long GRACE_SECONDS = 120;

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
    Thread thread =
        new Thread(
            () -> {
              Engine.warmUp();
              AkkaSettings.prepare();
            },
            "oikos-start");
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs a command and exits with its code. Ctrl-C or SIGTERM asks a run to stop, and waits. */
  static void exitAfter(Console console, IntSupplier command) {
    CompletableFuture<Integer> code = new CompletableFuture<>();
    Thread hook =
        new Thread(
            () -> {
              if (console.requestStop()) {
                int result =
                    code.completeOnTimeout(Main.FAILED, GRACE_SECONDS, TimeUnit.SECONDS).join();
                Runtime.getRuntime().halt(result);
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      code.complete(command.getAsInt());
    } finally {
      code.complete(Main.FAILED);
    }
    console.stoppable(false);
    System.exit(code.join());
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

  /** Ends this JVM when the process that started it closes its input, or dies. */
  static void haltWhenInputCloses() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                Runtime.getRuntime().halt(Main.FAILED);
              }
              Runtime.getRuntime().halt(Main.DONE);
            });
    watcher.setDaemon(true);
    watcher.start();
  }
}
