package dev.oikos.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a Python for tests. */
public final class Python {
  private Python() {}

  /** One that can import some modules. Without any, the test is skipped with a message. */
  public static String with(String modules) {
    Optional<String> found =
        Stream.concat(
                Stream.ofNullable(System.getenv("OIKOS_PYTHON")),
                Stream.of("python3", "/usr/bin/python3"))
            .filter(python -> imports(python, modules))
            .findFirst();
    if (found.isEmpty()) {
      System.err.println(
          "Skipping a test that needs Python with " + modules + ", which was not found.");
    }
    assumeTrue(found.isPresent(), "no Python has " + modules);
    return found.get();
  }

  private static boolean imports(String python, String modules) {
    try {
      return new ProcessBuilder(python, "-c", "import " + modules)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
