package dev.oikos.input.plugin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.oikos.behaviour.Plugin;
import dev.oikos.experiment.Experiment;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.python.PythonPlugin;
import dev.oikos.util.io.UserFiles;
import java.io.IOException;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Finds plug-ins that may read what no fingerprint covers, such as a file or the clock. Their
 * stored results cannot be shown to be up to date, and so are never reused.
 */
public final class OutsideInputs {
  /** The names by which a class file refers to files, the network, the environment or the clock. */
  private static final Pattern WAY_OUT =
      Pattern.compile(
          "java/(io/(File|RandomAccessFile)|nio/file/|net/(URL|Socket|http)|sql/|lang/Process)[A-Za-z]*"
              + "|getenv|getProperty|currentTimeMillis|nanoTime");

  private OutsideInputs() {}

  /** Why a model's stored results cannot be reused, if that is so. */
  public static Optional<String> doubt(Experiment experiment, Catalogue catalogue) {
    return experiment.plugins().stream()
        .map(use -> (Plugin) catalogue.create(use.type(), use.name()))
        .flatMap(plugin -> usedBy(plugin).map(used -> plugin.name() + " uses " + used).stream())
        .map(use -> "The plug-in " + use + ", so it cannot be shown to be unchanged.")
        .findFirst();
  }

  private static Optional<String> usedBy(Plugin plugin) {
    if (plugin instanceof PythonPlugin python) {
      return Optional.of(python.doubt()).filter(doubt -> !doubt.isEmpty());
    }
    return classFiles(plugin.getClass().getClassLoader()).stream()
        .flatMap(code -> WAY_OUT.matcher(new String(code, ISO_8859_1)).results())
        .map(found -> found.group().replace('/', '.'))
        .findFirst();
  }

  /** Those of a plug-in's source file or jar. There are none for any other class. */
  private static List<byte[]> classFiles(ClassLoader loader) {
    if (loader instanceof SourceCompiler source) {
      return source.classFiles();
    }
    List<byte[]> files = new ArrayList<>();
    if (loader instanceof URLClassLoader jar && PluginLoader.JAR_LOADER.equals(loader.getName())) {
      try (ZipInputStream entries = new ZipInputStream(jar.getURLs()[0].openStream())) {
        for (ZipEntry entry; (entry = entries.getNextEntry()) != null; ) {
          if (entry.getName().endsWith(".class")) {
            files.add(entries.readAllBytes());
          }
        }
      } catch (IOException e) {
        throw UserFiles.unreadable("the plug-in " + jar.getURLs()[0].getPath(), e);
      }
    }
    return files;
  }
}
