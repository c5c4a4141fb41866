package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.batch.WorkerRunExecutor;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The drill's cases of machines that are set up otherwise than ours. */
@Tag("drill")
class MachineDrillTest {
  private static final String NO_LOCKS =
      """
      #define _GNU_SOURCE
      #include <errno.h>
      #include <fcntl.h>
      #include <sys/syscall.h>
      #include <unistd.h>
      int refuse(int file, int command, void *argument) {
        if (command == F_SETLK || command == F_SETLKW) { errno = ENOSYS; return -1; }
        return syscall(SYS_fcntl, file, command, argument);
      }
      __asm__(".globl fcntl, fcntl64; .set fcntl, refuse; .set fcntl64, refuse");
      """;

  @TempDir Path folder;

  @Test
  void withoutLocksASecondProcessIsKeptOutUntilTheFirstIsKilled() {
    Path library = folder.resolve("nolocks.so");
    Launched.of(
            List.of(Launched.require("gcc").toString()),
            "-shared -fPIC -o",
            library,
            Runs.write(folder.resolve("nolocks.c"), NO_LOCKS))
        .succeed();
    String lockless = "env LD_PRELOAD=" + library;
    try (TestCluster cluster =
        new TestCluster(folder, "ks", "behaviour.kind=habit simulation.periods=2000")) {
      Launched first = cluster.coordinator(lockless, "--pace 10 --checkpoint-every 0.2");
      cluster.awaitMidway(first, RunPosition.Phase.SIMULATION);
      assertThat(cluster.coordinator(lockless, "").expectExit(2))
          .contains("in use by process " + first.handle().pid());
      first.signal("KILL");
      first.expectExit(137);
      cluster.expectSameBytes(cluster.coordinator(lockless, ""));
    }
  }

  @Test
  void aCloneWithAutocrlfHasScriptsThatRun() {
    Path clone = folder.resolve("clone");
    Launched.of(List.of("git"), "clone -q -c core.autocrlf=true .", clone).succeed();
    for (String script :
        List.of(
            "oikos",
            "docker/start",
            "cluster-conf/make-keys",
            "cluster-conf/slurm-job",
            "config/jvm.options")) {
      assertThat(UserFiles.bytes(clone.resolve(script), 1 << 20))
          .as(script)
          .doesNotContain((byte) '\r');
    }
    Launched.of(List.of(clone.resolve("cluster-conf/make-keys").toString())).succeed();
  }

  @ParameterizedTest
  @CsvSource({
    "-Dnatives=windows-x86_64, windows-x86_64",
    "-Dnatives=macosx-arm64, macosx-arm64",
    "-Dos.arch=riscv64, linux-x86_64",
    "-Dnatives=none,"
  })
  void aBuildAsksOnlyForTheNativesThatItShips(String option, String expected) {
    String tree =
        Launched.of(List.of("mvn"), "-B dependency:tree -Dscope=runtime", option).succeed();
    assertThat(
            Pattern.compile(":jar:([a-z]+-\\w+):")
                .matcher(tree)
                .results()
                .map(found -> found.group(1)))
        .isEqualTo(expected == null ? List.of() : List.of(expected, expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | 1 | no Java at
          java full version "1.8.0_402-b06" | 1 | Java 17 or later is needed
          openjdk full version "23.0.1+11" | 0 | --sun-misc-unsafe-memory-access=allow
          """)
  void theWindowsLauncherKnowsWhichJavaItHas(String version, int code, String output) {
    Path jdk = folder.resolve("my (x86) jdk");
    if (!version.isEmpty()) {
      Runs.write(
          jdk.resolve("bin/java.cmd"),
          "@echo off\r\nif \"%1\"==\"-fullversion\" (echo " + version + " 1>&2) else echo %*\r\n");
    }
    List<String> wine =
        List.of(
            "env",
            "WINEPREFIX=" + Path.of("target/wine").toAbsolutePath(),
            "JAVA_HOME=\"Z:" + jdk.toString().replace('/', '\\') + "\"",
            Launched.require("wine").toString());
    try (Launched launcher = Launched.of(wine, "cmd /c src\\dist\\oikos.cmd --version")) {
      assertThat(launcher.expectExit(code)).contains(output);
    }
  }

  /** Workers in this JVM leave one by one, faster than any checkpoint comes. */
  @Test
  void replaysFromOneCheckpointAreLimited() {
    int count = 12;
    String changes =
        "behaviour.kind=fixed simulation.periods=3000 population.grid.capital-productivity.points=6 population.grid.labour-productivity.points=6";
    AtomicInteger gone = new AtomicInteger();
    try (TestCluster cluster = new TestCluster(folder, "rbc-grid", changes);
        WorkerRunExecutor runs = new WorkerRunExecutor(Catalogue.builtIn())) {
      Launched coordinator = cluster.listen(count, "--pace 5 --checkpoint-every 1000 --wait 200");
      Address address = Address.parse(cluster.address, "--join");
      ClusterSettings settings =
          new ClusterSettings(
              List.of(address),
              address::localEnd,
              ClusterFile.NONE,
              new ClusterSettings.Flags(false, Duration.ofMinutes(3), false));
      Worker.Spec offer = new Worker.Spec(address, 1, Catalogue.builtIn(), runs, event -> {});
      // They join in turn, since on a busy machine twelve joins at once time out and start again.
      for (int number : IntStream.range(0, count).toArray()) {
        new Thread(() -> Worker.serve(offer, settings, () -> number < gone.get())).start();
        coordinator.awaitOutput("(?s)^(?>.*?joined with){" + (number + 1) + "}");
      }
      for (int lost = 0; lost < count - 1; lost++) {
        coordinator.awaitOutput("(?s)^(?>.*?Lost worker){" + lost + "}.*Simulating");
        gone.incrementAndGet();
      }
      assertThat(coordinator.expectExit(1)).contains("Workers were lost 11 times", "oikos resume");
      cluster.expectSameBytes(cluster.coordinator("", ""));
    } finally {
      gone.set(count);
    }
  }
}
