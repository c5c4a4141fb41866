package dev.oikos.cli;

import dev.oikos.input.plugin.PluginLoader;
import dev.oikos.runtime.catalogue.Catalogue;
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
          "Add the behaviours, firms and governments of a .java file or a jar. May be repeated.")
  private List<Path> files = new ArrayList<>();

  List<Path> files() {
    return files;
  }

  Catalogue catalogue() {
    return PluginLoader.load(Catalogue.builtIn(), files);
  }
}
