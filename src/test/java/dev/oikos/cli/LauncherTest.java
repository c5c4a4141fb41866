package dev.oikos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher of an archive, in a folder with a space in its name, on this build's classes. */
@Tag("integration")
class LauncherTest {
  @TempDir Path folder;

  private String launch(Path home, String locale, String options, String arguments) {
    ProcessBuilder builder = new ProcessBuilder(Launched.words(home.resolve("oikos"), arguments));
    builder
        .environment()
        .putAll(
            Map.of(
                "LC_ALL",
                locale,
                "JDK_JAVA_OPTIONS",
                options,
                "JAVA_HOME",
                System.getProperty("java.home"),
                "XDG_CACHE_HOME",
                folder.toString()));
    return new Launched(builder).succeed();
  }

  @Test
  void itArchivesTheClassesOnceAndLeavesTheCollectorToTheUser() throws IOException {
    Path home = Files.createDirectories(folder.resolve("my tools/lib")).getParent();
    Files.copy(Path.of("oikos"), home.resolve("oikos"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.copy(
        Path.of("config/jvm.options"),
        Files.createDirectories(home.resolve("config")).resolve("jvm.options"));
    String libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.endsWith(".jar"))
            .map(entry -> "  " + Path.of(entry).toUri() + "\n")
            .collect(Collectors.joining());
    Path manifest = Runs.write(folder.resolve("manifest"), "Class-Path: \n" + libraries);
    List<String> packing =
        Launched.words("cfm", home.resolve("lib/oikos-0.jar"), manifest, "-C target/classes .");
    java.util.spi.ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, packing.toArray(String[]::new));
    String output =
        launch(
            home,
            "C",
            "-XX:+UseG1GC",
            "run rbc --set behaviour.kind=fixed --set simulation.periods=20 --out "
                + folder.resolve("run"));
    assertThat(output).contains("Accuracy: not-learned").doesNotContain("[error]");
    assertThat(folder.resolve("oikos").toFile().listFiles())
        .singleElement()
        .satisfies(archive -> assertThat(archive).isNotEmpty());
    Path flags = Runs.write(folder.resolve("flags"), "-XX:+UseParallelGC -Xshare:on");
    assertThat(launch(home, "C", "@" + flags, "--version")).containsPattern("oikos \\d");
    // Without its own care, a locale that is not installed would leave Java unable to name résumé.
    for (String locale : List.of("C", "xx_XX.UTF-8")) {
      assertThat(launch(home, locale, "-XshowSettings:properties", "--version"))
          .contains("sun.jnu.encoding = UTF-8");
    }
  }
}
