package dev.oikos.input.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import dev.oikos.runtime.cluster.ClusterFile;
import dev.oikos.runtime.cluster.Tls;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Reads the file of {@code --cluster-conf}. */
public final class ClusterFileReader {
  private ClusterFileReader() {}

  public static ClusterFile read(Path file) {
    ConfigObject content = Hocon.read(file);
    SectionContext context = new SectionContext();
    context.origins.put(file.toString(), LayerSource.of(file, content.toConfig()));
    Section root = context.top(content);
    root.count("format", 1, 1, 1);
    Optional<String> bindHost = Optional.of("bind-host").filter(root::has).map(root::text);
    long silence = Math.round(1000 * root.number("silence-seconds", 3, Bounds.closed(1, 3600)));
    long settling = Math.round(1000 * root.number("settling-seconds", 4, Bounds.closed(1, 3600)));
    boolean secured = root.has("tls");
    root.finish();
    Config tuning =
        ConfigFactory.parseMap(
            Map.of(ClusterFile.SILENCE, silence + "ms", ClusterFile.SETTLING, settling + "ms"));
    return new ClusterFile(bindHost, secured ? keys(root.section("tls")) : null, tuning);
  }

  private static Tls keys(Section tls) {
    tls.expectOnly("key-store", "trust-store", "password-file");
    Path secret = tls.file("password-file");
    String password = UserFiles.text(secret, 10_000).strip();
    return new Tls(tls.file("key-store"), tls.file("trust-store"), password);
  }
}
