package dev.oikos.cli;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.PluginLoader;
import dev.oikos.input.python.PythonPlugins;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that adds plug-ins. */
final class PluginOptions {
  @Option(
      names = "--plugin",
      paramLabel = "PATH",
      description =
          "Add the behaviours, firms and governments of a .java or .py file, or a jar. May be repeated.")
  List<Path> files = new ArrayList<>();

  /**
   * For the Python package, which then serves plug-ins at the other end of the standard streams.
   */
  @Option(names = "--plugins-of-caller", hidden = true)
  private boolean ofCaller;

  Catalogue catalogue() {
    Catalogue loaded = PluginLoader.load(Catalogue.builtIn(), files);
    return ofCaller ? PythonPlugins.ofCaller(loaded) : loaded;
  }
}
