package dev.oikos.input.python;

import dev.oikos.error.BadInputException;
import dev.oikos.plugin.PluginFailure;
import dev.oikos.util.io.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Starts the Python processes that run a file of plug-ins. They end when this JVM does. */
final class PythonProcesses {
  private static final String VARIABLE = "OIKOS_PYTHON";
  private static final List<String> USUAL = List.of("python3", "python", "/usr/bin/python3");
  private static final String HAS_NUMPY =
      "import importlib.util, sys; sys.exit(sys.version_info < (3, 10) or not importlib.util.find_spec('numpy'))";

  /**
   * Puts the package that was built with this Oikos before any other, and keeps the working folder
   * off the path.
   */
  private static final String SERVE =
      "import sys; sys.path[0] = sys.argv.pop(); from oikos._serving import serve_standard_streams; serve_standard_streams()";

  private final String python;
  private final ToPython.Load file;

  PythonProcesses(Path path, String source) {
    file = new ToPython.Load(path.toAbsolutePath().toString(), source);
    String chosen = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
    List<String> candidates = chosen.isEmpty() ? USUAL : List.of(chosen);
    Optional<String> found = candidates.stream().filter(PythonProcesses::hasNumPy).findFirst();
    if (found.isEmpty()) {
      throw new BadInputException(
          "The plug-in %s needs Python 3.10 or later with NumPy, which none of these is: %s. Set %s to one that is."
              .formatted(path, String.join(", ", candidates), VARIABLE));
    }
    python = found.get();
  }

  private static boolean hasNumPy(String python) {
    try {
      Process probe =
          new ProcessBuilder(python, "-c", HAS_NUMPY)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      probe.getOutputStream().close();
      return probe.onExit().join().exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** A new process, in which the file has been run. */
  Interpreter start() {
    // The package is in this program's own jar or folder of classes, and Python can import from
    // either.
    Path code = Resources.location();
    Process process;
    try {
      process =
          new ProcessBuilder(python, "-B", "-c", SERVE, code.resolve("python").toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      throw new PluginFailure.Foreign("could not start Python (" + e.getMessage() + ")", "");
    }
    Interpreter interpreter =
        new Interpreter(
            "the plug-in " + Path.of(file.path()).getFileName(),
            process.getInputStream(),
            process.getOutputStream(),
            () -> {
              process.descendants().forEach(ProcessHandle::destroyForcibly);
              process.destroyForcibly();
            });
    try {
      interpreter.call(file);
    } catch (PluginFailure.Foreign e) {
      interpreter.end("could not be loaded");
      throw e;
    }
    return interpreter;
  }
}
