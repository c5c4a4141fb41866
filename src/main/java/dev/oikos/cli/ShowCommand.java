package dev.oikos.cli;

import dev.oikos.behaviour.Plugin;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.ParameterList;
import dev.oikos.input.scenario.Presets;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.SettingsReader;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the presets and plug-ins, or check a scenario and print it in full.",
    footer = {"", "Examples:", "  oikos show", "  oikos show ks --set training.algorithm=sac"})
final class ShowCommand implements Subcommand {

  @Parameters(
      arity = "0..1",
      paramLabel = "SCENARIO",
      description = "A preset's name, a .model file, or a HOCON or JSON file.")
  private @Nullable String source;

  @Mixin private ScenarioOptions scenario = new ScenarioOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public int run(Console console) {
    Catalogue catalogue = plugins.catalogue();
    PrintWriter out = console.out();
    if (source != null) {
      ResolvedScenario resolved = SettingsReader.read(source, scenario.changes(), catalogue);
      resolved.experiment().notes().forEach(console::warn);
      out.print(resolved.printed().text());
      return Main.DONE;
    }
    if (!scenario.changes().isEmpty()) {
      throw new BadInputException(
          "--set, --seed and --policy need a scenario, as in: oikos show ks --seed 2");
    }
    out.println("Presets");
    Presets.NAMES.forEach(name -> out.printf("  %-27s%s%n", name, Presets.description(name)));
    out.printf("%nPresets that are written models%n");
    Presets.MODELS.forEach(name -> out.printf("  %-27s%s%n", name, Presets.description(name)));
    for (Class<? extends Plugin> role : Catalogue.ROLES) {
      if (catalogue.names(role).isEmpty()) {
        continue;
      }
      out.printf("%n%ss, with their parameters and defaults%n", role.getSimpleName());
      for (String name : catalogue.names(role)) {
        out.println("  " + name);
        ParameterList.of(catalogue.create(role, name))
            .forEach(line -> out.println("      " + line));
      }
    }
    return Main.DONE;
  }
}
