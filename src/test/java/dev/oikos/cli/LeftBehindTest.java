package dev.oikos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.testing.Launched;
import dev.oikos.testing.Python;
import dev.oikos.testing.Runs;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a command ends, it leaves no process and no temporary file. */
@EnabledOnOs(OS.LINUX)
class LeftBehindTest {
  @TempDir Path folder;

  /** A process that has ended and that nobody has waited for has no program any more. */
  private static void awaitEnd(List<ProcessHandle> processes) {
    try {
      Launched.await(
          "the processes to end",
          () ->
              processes.stream()
                  .noneMatch(each -> Files.exists(Path.of("/proc/" + each.pid() + "/exe"))));
    } finally {
      processes.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @ParameterizedTest
  @CsvSource({"TERM, 1", "KILL, 137"})
  void aFrozenPythonPlugInIsNamedAndEndsWithItsRun(String signal, int code) {
    Python.with("numpy");
    // The match never ends, and holds the lock that any other thread of Python's would need.
    Path plugin =
        Runs.write(
            folder.resolve("frozen.py"),
            """
            import re, subprocess, oikos

            class Frozen(oikos.Behaviour):
                def consumption_fraction(self, h):
                    if h.period == 2:
                        subprocess.Popen(["sleep", "1000"])
                        re.match("(a+)+b", "a" * 100)
                    return 0.2
            """);
    try (Launched run =
        Launched.oikos(
            "run ks --set behaviour.kind=frozen --set population.size=20 --plugin",
            plugin,
            "--out",
            folder.resolve("run"))) {
      run.awaitOutput("period 2 of .*waiting for the plug-in frozen.py");
      List<ProcessHandle> started = run.handle().descendants().toList();
      assertThat(started).hasSizeGreaterThan(1);
      run.signal(signal);
      String output = run.expectExit(code);
      awaitEnd(started);
      assertThat(output.contains("To go on: oikos resume")).isEqualTo(signal.equals("TERM"));
      assertThat(output).doesNotContain("gave no answer");
    }
  }

  private static boolean holds(File folder, String name) {
    return Stream.ofNullable(folder.listFiles())
        .flatMap(Stream::of)
        .anyMatch(file -> file.getName().equals(name) || holds(file, name));
  }

  @Test
  void theWorkersOfAKilledCoordinatorDeleteItsKeyAndTheirCopiesOfTheSurvey() {
    Path temporary = folder.resolve("tmp");
    assertThat(temporary.toFile().mkdir()).isTrue();
    Path survey = Runs.write(folder.resolve("survey.csv"), "worth\n1\n3\n");
    try (Launched sweep =
        Launched.of(
            Launched.java("-Djava.io.tmpdir=" + temporary),
            "sweep ks --seeds 2 --local-nodes 2 --pace 20 --checkpoint-every 0.1",
            Launched.sets(
                "behaviour.kind=fixed population.file.columns.initial-capital=worth population.file.path="
                    + survey),
            "--out",
            folder.resolve("sweep"))) {
      sweep.awaitOutput("On workers: 2 runs under way");
      Launched.await(
          "the key and the survey",
          () -> holds(temporary.toFile(), "key.p12") && holds(temporary.toFile(), "survey.csv"));
      List<ProcessHandle> workers = sweep.handle().descendants().toList();
      sweep.signal("KILL");
      awaitEnd(workers);
      assertThat(temporary).isEmptyDirectory();
    }
  }
}
