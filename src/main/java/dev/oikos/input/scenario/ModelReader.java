package dev.oikos.input.scenario;

import static java.util.Objects.requireNonNull;

import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.PlainExperiment;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.model.AgentModel;
import java.util.List;
import java.util.Map;

/** Reads a scenario that names one of the catalogue's models, in place of the built-in economy. */
final class ModelReader {
  static final String KEY = "model";

  private ModelReader() {}

  static Experiment read(String name, Section root, Catalogue catalogue) {
    List<String> known = List.copyOf(catalogue.models().keySet());
    String chosen = root.choice(KEY, known.get(0), known);
    long seed = root.count("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE);
    Section parameters = root.section("parameters");
    AgentModel model =
        requireNonNull(catalogue.models().get(chosen))
            .make(seed, new PluginReader(parameters, Map.of()));
    Section simulation = root.section("simulation");
    long periods = simulation.count("periods", 5000, 1, SettingsReader.MOST_PERIODS);
    long burnIn = simulation.count("burn-in", periods / 5, 0, periods - 1);
    int interval = simulation.size("interval", 10, 1, 1_000_000);
    List.of(parameters, simulation, root).forEach(Section::finish);
    return new PlainExperiment(name, model, periods, burnIn, interval);
  }
}
