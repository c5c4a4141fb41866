package dev.oikos.runtime.actors;

import akka.actor.BootstrapSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.oikos.util.io.Resources;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;

/** Akka's own defaults, with ours laid over them. */
public final class AkkaSettings {
  private static final ClassLoader ALL = AkkaSettings.class.getClassLoader();

  /**
   * Hides the defaults of clusters and streams, which would load serializers and extensions that
   * one JVM never uses.
   */
  private static final ClassLoader ACTORS_ALONE =
      new ClassLoader(ALL) {
        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
          List<URL> found = Collections.list(super.getResources(name));
          String others = ".*/(akka-(?!actor)|ssl-config)[^/]*\\.jar!/reference\\.conf";
          found.removeIf(url -> url.getPath().matches(others));
          return Collections.enumeration(found);
        }
      };

  private AkkaSettings() {}

  public static Config ours() {
    return ConfigFactory.parseString(Resources.text("/dev/oikos/akka.conf"));
  }

  /** Parses the defaults for one JVM ahead of time. The configuration library caches them. */
  public static void prepare() {
    ConfigFactory.defaultReference(ACTORS_ALONE);
  }

  /**
   * The settings of a system that does its arithmetic on the given number of threads.
   *
   * @param cluster the settings of a cluster, or empty for one JVM
   */
  static BootstrapSetup of(int threads, Config cluster) {
    String pool = "oikos.compute-dispatcher.fork-join-executor.parallelism-";
    Config ours =
        ConfigFactory.parseMap(Map.of(pool + "min", threads, pool + "max", threads))
            .withFallback(cluster)
            .withFallback(ours());
    Config all =
        cluster.isEmpty()
            ? ours.withoutPath("akka.actor.serializers")
                .withoutPath("akka.actor.serialization-bindings")
            : ours.withFallback(ConfigFactory.defaultReferenceUnresolved(ALL)).resolve();
    return BootstrapSetup.create(all).withClassloader(cluster.isEmpty() ? ACTORS_ALONE : ALL);
  }
}
