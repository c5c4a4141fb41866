package dev.oikos.runtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Compose file, and its containers' own commands run outside Docker. */
class ComposeTest {
  @TempDir Path folder;

  private static ProcessBuilder compose(String coordinator) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Launched.require("docker-compose").toString(), "-f", "docker/compose.yaml", "config");
    builder
        .environment()
        .putAll(Map.of("OIKOS_COORDINATOR", coordinator, "OIKOS_SERVE", "127.0.0.1:0"));
    builder.environment().remove("GRAFANA_PASSWORD");
    return builder;
  }

  /** A service's list, as {@code docker-compose config} prints it. */
  private static List<String> list(String config, String service, String key) {
    Matcher section = Pattern.compile("(?m)^  " + service + ":\\n(    .*\\n)+").matcher(config);
    assertThat(section.find()).isTrue();
    Matcher items =
        Pattern.compile("(?m)^    " + key + ":\\n((?: +- .*\\n)+)").matcher(section.group());
    return items.find()
        ? items.group(1).lines().map(line -> line.strip().substring(2)).toList()
        : List.of();
  }

  @Test
  void imagesArePinnedPortsAreLocalAndThereIsNoDefaultPassword() throws IOException {
    assertThat(Files.readAllLines(Path.of("docker/compose.yaml")))
        .filteredOn(line -> line.matches(" +(image|ports):.*"))
        .hasSize(8)
        .allMatch(
            line ->
                line.matches(
                    ".*(oikos:local|:v?\\d+\\.\\d+\\.\\d+|\\[\"127\\.0\\.0\\.1:[\\d:]+\"\\])"));
    String config = new Launched(compose("coordinator:25520")).succeed();
    assertThat(config).containsPattern("GF_SECURITY_ADMIN_PASSWORD: (''|\"\")\n");
    assertThat(list(config, "grafana", "entrypoint"))
        .containsExactly("sh", "/require-password", "/run.sh");
    assertThat(config).contains(Path.of("docker/require-password").toAbsolutePath().toString());
    assertThat(Files.readAllLines(Path.of("docker/.env"))).contains("COMPOSE_PROJECT_NAME=oikos");
  }

  @ParameterizedTest
  @CsvSource({"'', 2", "' ', 2", "admin, 2", "my own $1, 0"})
  void grafanaStartsOnlyWithAPasswordOfTheUsersOwn(String password, int code) {
    List<String> command = List.of("env", "GF_SECURITY_ADMIN_PASSWORD=" + password);
    try (Launched guard =
        Launched.of(command, "sh docker/require-password printenv GF_SECURITY_ADMIN_PASSWORD")) {
      assertThat(guard.expectExit(code)).contains(code == 0 ? password : "set GRAFANA_PASSWORD");
    }
  }

  @Test
  @Tag("integration")
  void theContainersCommandsMakeALiveClusterThatStopsCleanly() throws IOException {
    String config = new Launched(compose("localhost:" + Launched.freePort())).succeed();
    // The image's /opt/oikos, with a launcher for this build.
    Path home = Files.createDirectories(folder.resolve("opt/cluster-conf")).getParent();
    for (String file :
        List.of(
            "cluster-conf/make-keys",
            "cluster-conf/coordinator.conf",
            "cluster-conf/worker.conf")) {
      Files.copy(Path.of(file), home.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.copy(Path.of("docker/start"), home.resolve("start"), StandardCopyOption.COPY_ATTRIBUTES);
    String java =
        Launched.java().stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
    assertThat(
            Runs.write(home.resolve("oikos"), "#!/bin/sh\nexec " + java + " \"$@\"\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    Path data = Files.createDirectories(folder.resolve("data"));
    Function<String, Launched> container =
        service -> {
          List<String> command =
              new ArrayList<>(List.of("env", "PATH=" + home + ":" + System.getenv("PATH")));
          command.addAll(list(config, service, "entrypoint"));
          command.addAll(list(config, service, "command"));
          return new Launched(new ProcessBuilder(command).directory(data.toFile()));
        };

    container.apply("keys").succeed();
    try (Launched coordinator = container.apply("coordinator");
        Launched worker = container.apply("worker")) {
      int port =
          Integer.parseInt(
              coordinator.awaitOutput("Live page at http://127.0.0.1:(\\d+)").group(1));
      coordinator.awaitOutput("Simulating: period [1-9]");
      assertThat(Web.metric(port, "oikos_cluster_members")).isEqualTo(2);
      coordinator.signal("TERM");
      // Too few periods have passed for a grade, but not to tell that the policy is trained.
      assertThat(coordinator.expectExit(0)).containsPattern("Euler error +mean 0\\.[0-4]");
      worker.expectExit(0);
    }
  }
}
