package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.Optional;

/** Parses users' HOCON, which may reach nothing beyond its own text. */
public final class Hocon {
  public static final int MOST_BYTES = 32_000_000;

  private static final int MOST_DEPTH = 32;

  private Hocon() {}

  static ConfigObject read(Path file) {
    return parse(UserFiles.text(file, MOST_BYTES), file.toString());
  }

  static ConfigObject parse(String text, String origin) {
    ConfigParseOptions options =
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(origin)
            .setIncluder(new NoIncludes(origin));
    try {
      Config config = ConfigFactory.parseString(text, options);
      if (!config.isResolved()) {
        throw new BadInputException(
            origin + " uses a ${substitution}, which is not supported. Write the value out.");
      }
      checkDepth(config.root(), 0, origin);
      return config.root();
    } catch (ConfigException e) {
      throw new BadInputException(explain(e, text));
    } catch (StackOverflowError e) {
      throw tooDeep(origin);
    }
  }

  private static String explain(ConfigException e, String text) {
    String message = String.valueOf(e.getMessage()).replaceAll(" \\(if you intended.*", "");
    int number = e.origin() == null ? 0 : e.origin().lineNumber();
    // The parser notices a decimal comma only on the line after it.
    Optional<String> comma =
        text.lines()
            .skip(Math.max(0, number - 2))
            .limit(2)
            .filter(line -> line.matches("[^#]*[=:]\\s*-?\\d+,\\d.*"))
            .findFirst();
    String mend =
        comma.isEmpty()
            ? "Check the brackets, and put quotes round text with special characters."
            : "In %s, write the number with a decimal point and no thousands separator."
                .formatted(TextFormat.quote(comma.get().strip()));
    return message.substring(0, Math.min(message.length(), 300)) + ". " + mend;
  }

  private static void checkDepth(ConfigValue value, int depth, String origin) {
    if (depth > MOST_DEPTH) {
      throw tooDeep(origin);
    }
    if (value instanceof ConfigObject object) {
      object.values().forEach(child -> checkDepth(child, depth + 1, origin));
    } else if (value instanceof ConfigList list) {
      list.forEach(child -> checkDepth(child, depth + 1, origin));
    }
  }

  private static BadInputException tooDeep(String origin) {
    return new BadInputException(origin + " is nested deeper than " + MOST_DEPTH + " levels.");
  }

  /**
   * Refuses every include. It must implement all four interfaces, because the parser uses its own
   * includer for any that is missing.
   */
  private record NoIncludes(String origin)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw new BadInputException(
          origin + ": include is not supported. To build on a scenario, use extends = \"FILE\".");
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      return include(context, what);
    }
  }
}
