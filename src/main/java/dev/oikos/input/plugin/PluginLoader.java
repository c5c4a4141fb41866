package dev.oikos.input.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.Plugin;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.python.PythonPlugins;
import dev.oikos.util.io.UserFiles;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Loads plug-ins from a jar, through {@link ServiceLoader}, or from one source file in Java or
 * Python.
 */
public final class PluginLoader {
  private static final int MOST_SOURCE_BYTES = 4_000_000;
  private static final int MOST_JAR_BYTES = 500_000_000;

  /** The name of the class loader of a plug-in's jar. */
  static final String JAR_LOADER = "plug-in";

  private PluginLoader() {}

  /** The catalogue with the plug-ins of these files added. */
  public static Catalogue load(Catalogue catalogue, List<Path> files) {
    Catalogue loaded = catalogue;
    for (Path file : files) {
      try {
        loaded = load(loaded, file);
      } catch (ReflectiveOperationException
          | IOException
          | ServiceConfigurationError
          | LinkageError
          | IllegalStateException e) {
        Throwable cause = ExceptionUtils.getRootCause(e);
        throw new BadInputException("Cannot load the plug-in " + file + ": " + cause + ".");
      }
    }
    return loaded;
  }

  private static Catalogue load(Catalogue catalogue, Path file)
      throws IOException, ReflectiveOperationException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".py")) {
      return PythonPlugins.ofFile(catalogue, file, UserFiles.text(file, MOST_SOURCE_BYTES));
    }
    Set<Class<?>> classes = new LinkedHashSet<>();
    byte[] content;
    String need;
    if (name.endsWith(".java")) {
      String source = UserFiles.text(file, MOST_SOURCE_BYTES);
      content = source.getBytes(UTF_8);
      classes.addAll(SourceCompiler.compile(file, source));
      need =
          "It needs a class that implements %s, or Firm, Government or Chooser beside it."
              .formatted(Behaviour.class.getName());
    } else if (name.endsWith(".jar")) {
      content = UserFiles.bytes(file, MOST_JAR_BYTES);
      ClassLoader loader =
          new URLClassLoader(
              JAR_LOADER, new URL[] {file.toUri().toURL()}, Behaviour.class.getClassLoader());
      for (Class<? extends Plugin> role : Catalogue.ROLES) {
        ServiceLoader.load(role, loader).stream()
            .filter(provider -> provider.type().getClassLoader() == loader)
            .forEach(provider -> classes.add(provider.type()));
      }
      need =
          "List its classes in META-INF/services/%s, or likewise for a Firm, a Government or a Chooser."
              .formatted(Behaviour.class.getName());
    } else {
      throw new BadInputException(
          "The plug-in " + file + " must be a .java file, a .py file or a .jar.");
    }
    classes.removeIf(
        type ->
            Catalogue.ROLES.stream().noneMatch(role -> role.isAssignableFrom(type))
                || Modifier.isAbstract(type.getModifiers())
                || type.getCanonicalName() == null);
    if (classes.isEmpty()) {
      throw new BadInputException(
          "The plug-in " + file + " holds no behaviour, firm, government or chooser. " + need);
    }
    Catalogue loaded = catalogue;
    for (Class<?> type : classes) {
      if (Arrays.stream(type.getDeclaredConstructors()).allMatch(c -> c.getParameterCount() > 0)) {
        throw new BadInputException(
            file + ": give " + type.getName() + " a constructor that takes no arguments.");
      }
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      for (Class<? extends Plugin> role : Catalogue.ROLES) {
        if (role.isAssignableFrom(type)) {
          loaded = with(loaded, role, constructor, UserFiles.fingerprint(content));
        }
      }
    }
    return loaded;
  }

  private static <T extends Plugin> Catalogue with(
      Catalogue catalogue, Class<T> role, Constructor<?> constructor, String source) {
    return catalogue.with(role, () -> role.cast(instance(constructor)), source);
  }

  private static Object instance(Constructor<?> constructor) {
    try {
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
