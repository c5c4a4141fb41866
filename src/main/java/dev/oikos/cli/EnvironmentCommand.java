package dev.oikos.cli;

import dev.oikos.economy.simulation.Settings;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.python.Interpreter;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.job.environment.Environment;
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
    Settings settings = SettingsReader.read(source, scenario.changes(), catalogue).settings();
    settings.notes().forEach(console::warn);
    new Environment(settings, catalogue, types, observed).serve(Interpreter.caller());
    return Main.DONE;
  }
}
