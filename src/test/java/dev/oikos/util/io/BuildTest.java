package dev.oikos.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildTest {
  @TempDir Path folder;

  @Test
  void aBuildIsKnownByItsClassesWhetherInAJarOrAFolder() throws IOException {
    Path classes = folder.resolve("classes");
    Runs.write(classes.resolve("dev/oikos/A.class"), "one");
    Path jar = folder.resolve("oikos.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("dev/oikos/A.class"));
      zip.write("one".getBytes(UTF_8));
    }
    assertThat(Build.fingerprint(classes)).isEqualTo(Build.fingerprint(jar));
    Runs.write(classes.resolve("dev/oikos/A.class"), "two");
    assertThat(Build.fingerprint(classes)).isNotEqualTo(Build.fingerprint(jar));
  }
}
