package dev.oikos.input.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.Oikos;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.PluginLoader;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Python;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Python package's own tests, its linter and its type checker. */
class PythonTest {
  @TempDir Path folder;

  @Test
  void itsQuickTestsPass() {
    pytest("quick");
  }

  /** Each of pytest's tests has a time-out of its own, which names it. */
  @Test
  @Tag("integration")
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void itsOtherTestsPass() {
    pytest("not quick");
  }

  private void pytest(String marks) {
    String python = Python.with("numpy, pandas, pytest");
    List<String> words = new ArrayList<>();
    Launched.java().forEach(word -> words.add("'" + word.replace("'", "'\\''") + "'"));
    // As in the real launcher, the user's flags come last, before the class path and the main
    // class.
    words.add(words.indexOf("'-cp'"), "$OIKOS_JAVA_OPTS");
    String script = "exec " + String.join(" ", words) + " \"$@\"\n";
    ProcessBuilder pytest =
        new ProcessBuilder(
            python,
            "-B",
            "-m",
            "pytest",
            "-m",
            marks,
            "--basetemp",
            folder.resolve("tests").toString());
    pytest
        .environment()
        .put("_OIKOS_LAUNCHER", Runs.write(folder.resolve("oikos"), script).toString());
    try (Launched tests = new Launched(pytest)) {
      // The summary says which tests were skipped, and why.
      System.out.println(tests.expectExit(0, Duration.ofHours(1)));
    }
  }

  @Test
  void flake8FindsNothing() {
    assertThat(
            Launched.of(
                    List.of(Python.with("flake8")),
                    "-B -m flake8 src/main src/dist src/test/python docs/examples benchmark/numpy_models.py")
                .succeed())
        .isEmpty();
  }

  @Test
  void mypyFindsNothing() {
    assertThat(Launched.of(List.of(Python.with("mypy, numpy")), "-B -m mypy").succeed())
        .contains("Success");
  }

  @Test
  void anEditedFileIsRefusedOnResuming() {
    Python.with("numpy");
    String source = UserFiles.text(Path.of("docs/examples/cautious.py"), 10_000);
    Path file = Runs.write(folder.resolve("cautious.py"), source);
    Catalogue catalogue = PluginLoader.load(Catalogue.builtIn(), List.of(file));
    Path run = folder.resolve("run");
    Runs.stopAt(
        catalogue,
        run,
        Runs.resolved(catalogue, "ks", "behaviour.kind=cautious simulation.periods=60"),
        RunPosition.Phase.SIMULATION,
        20);
    Runs.write(file, source.replace("0.18", "0.19"));
    assertThatThrownBy(() -> new Oikos().withPlugin(file).resume(run))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cautious");
    Runs.write(file, "\uFEFF" + source.replace("\n", "\r\n"));
    assertThat(new Oikos().withPlugin(file).resume(run).column("aggregates.csv", "output"))
        .hasSize(60);
  }
}
