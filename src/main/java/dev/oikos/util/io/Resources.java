package dev.oikos.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Properties;

/** Text that ships inside the program. */
public final class Resources {
  private Resources() {}

  /** Reads a resource by its absolute name. */
  public static String text(String name) {
    try (InputStream in = Resources.class.getResourceAsStream(name)) {
      return new String(requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The jar, or the folder of classes, that Oikos runs from. */
  public static Path location() {
    URL location = Resources.class.getProtectionDomain().getCodeSource().getLocation();
    return Path.of(URI.create(location.toString()));
  }

  /** The version of Oikos. */
  public static String version() {
    return built("version");
  }

  /** A value that the build filled in. */
  public static String built(String key) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(text("/dev/oikos/build.properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return requireNonNull(properties.getProperty(key), key);
  }
}
