package dev.oikos.util.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;

/** Tells builds of Oikos apart, even under one version number. */
public final class Build {
  private static final String OURS = "dev/oikos/";
  private static final String NAME = Resources.version() + " (" + fingerprint() + ")";

  private Build() {}

  /** The version, and a fingerprint of our classes and presets. */
  public static String name() {
    return NAME;
  }

  private static String fingerprint() {
    try {
      return fingerprint(Resources.location());
    } catch (IOException | RuntimeException e) {
      // When Oikos is packed inside another program's archive, its class files may not be readable.
      // Such a program starts no cluster, so no nodes need to compare builds.
      return "unknown";
    }
  }

  /**
   * A fingerprint of our files, which is the same for a jar as for the folder that it was made
   * from.
   */
  static String fingerprint(Path classes) throws IOException {
    Map<String, Long> checksums = new TreeMap<>();
    if (Files.isDirectory(classes)) {
      try (Stream<Path> files = Files.walk(classes.resolve(OURS))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          CRC32 checksum = new CRC32();
          checksum.update(Files.readAllBytes(file));
          checksums.put(
              classes.relativize(file).toString().replace('\\', '/'), checksum.getValue());
        }
      }
    } else {
      try (ZipFile jar = new ZipFile(classes.toFile())) {
        jar.stream()
            .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(OURS))
            .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
      }
    }
    return UserFiles.fingerprint(checksums.toString());
  }
}
