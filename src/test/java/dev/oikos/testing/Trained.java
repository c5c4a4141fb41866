package dev.oikos.testing;

import dev.oikos.output.store.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Runs that several tests need. Each is made once, and no test may change its folder. */
public final class Trained {
  private static final Map<String, Path> RUNS = new HashMap<>();

  private Trained() {}

  /** The folder of a preset's complete run, trained at default settings. */
  public static Path run(String preset) {
    return run(preset, "seed=7" + length(preset));
  }

  /** The folder of a complete run, which is shared with every test that names the same changes. */
  public static synchronized Path run(String preset, String changes) {
    return RUNS.computeIfAbsent(
        preset + " " + changes,
        unused -> {
          Path folder = temporaryFolder();
          Runs.run(folder, preset, changes);
          return folder;
        });
  }

  /** The cycles of most {@code ks} presets take longer to average out than they run by default. */
  public static String length(String preset) {
    return preset.startsWith("ks") && !preset.equals("ks-unequal")
        ? " simulation.periods=20000"
        : "";
  }

  private static Path temporaryFolder() {
    try {
      Path folder = Files.createTempDirectory("oikos-trained");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> Disk.discard(folder)));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
