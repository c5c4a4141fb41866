package dev.oikos.cli;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.python.Interpreter;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.environment.Environment;
import dev.oikos.job.environment.ModelEnvironment;
import dev.oikos.language.experiment.ModelExperiment;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The other end of the Python package's environments. */
@Command(hidden = true)
final class EnvironmentCommand implements Subcommand {

  @Parameters(paramLabel = "SCENARIO")
  private String source = "";

  @Option(names = "--type")
  private List<String> types = new ArrayList<>();

  @Option(names = "--observe")
  private List<String> observed = new ArrayList<>();

  @Mixin private ScenarioOptions scenario = new ScenarioOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public int run(Console console) {
    Catalogue catalogue = plugins.catalogue();
    ResolvedScenario resolved = SettingsReader.read(source, scenario.changes(), catalogue);
    resolved.experiment().notes().forEach(console::warn);
    if (resolved.experiment() instanceof ModelExperiment written) {
      new ModelEnvironment(written, catalogue, types, observed).serve(Interpreter.caller());
    } else {
      new Environment(resolved.settings(), catalogue, types, observed).serve(Interpreter.caller());
    }
    return Main.DONE;
  }
}
