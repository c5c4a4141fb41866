package dev.oikos.testing;

import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.Scenario;
import java.nio.file.Path;

/** Writes and runs users' models, for tests. */
public final class Models {
  private Models() {}

  /** Writes a model, and a scenario of it with some more lines, into a folder. */
  public static Path scenario(Path folder, String model, String... lines) {
    Runs.write(folder.resolve("own.model"), model);
    return Runs.write(folder.resolve("own.conf"), "model = own.model\n" + String.join("\n", lines));
  }

  /** Runs a model for so many periods, none of them a burn-in unless the lines give one. */
  public static Result run(Path folder, String model, int periods, String... lines) {
    return run(new Oikos(), folder, model, periods, lines);
  }

  public static Result run(Oikos oikos, Path folder, String model, int periods, String... lines) {
    String length = "simulation { burn-in = 0, periods = " + periods + " }";
    Path scenario = scenario(folder, model, length, String.join("\n", lines));
    return oikos.run(Scenario.of(scenario), folder.resolve("run"));
  }

  /** A column of a run's {@code aggregates.csv}. */
  public static double[] path(Result run, String variable) {
    return run.column("aggregates.csv", variable);
  }
}
