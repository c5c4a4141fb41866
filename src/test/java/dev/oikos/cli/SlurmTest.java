package dev.oikos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The launcher and {@code slurm-job} in the environment that Slurm gives them. Java, make-keys and
 * Slurm's commands are scripts here, which note how they were called.
 */
class SlurmTest {
  /** Notes its node, heap and arguments. As a coordinator, it waits for the workers to start. */
  private static final String JAVA =
      """
      case $* in
        -fullversion) echo 'openjdk full version "17.0.1"' >&2; exit ;;
        *DumpLoadedClassList*) exit 1 ;;
      esac
      all="$*"
      echo "${SLURM_NODEID:-0} $(echo "$all" | grep -o -e '-Xmx[0-9a-z]*' | tr '\\n' ' ')${all##*.Main }" | tee -a "$0.calls"
      case $* in
        *--listen*) for _ in $(seq 600); do [ -e "${0%/*}/srun.done" ] && exit; sleep 0.1; done; exit 1 ;;
      esac
      """;

  /** Starts a task on each of two nodes. Like the real one, it obeys the job's --export=NONE. */
  private static final String SRUN =
      """
      echo "$*" >"$0.calls"
      trap ': >"$0.done"' EXIT
      while case $1 in -*) true ;; *) false ;; esac; do
        case $1 in --export=*) SLURM_EXPORT_ENV=${1#*=} ;; esac
        shift
      done
      if [ "$SLURM_EXPORT_ENV" != ALL ]; then set -- env -i "$@"; fi
      for node in 0 1; do SLURM_NODEID=$node SLURM_STEP_TASKS_PER_NODE='1(x2)' "$@"; done
      """;

  @TempDir Path folder;
  private Path home;
  private Path bin;

  @BeforeEach
  void install() throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/meminfo")), "Slurm runs on Linux");
    home = folder.resolve("my tools");
    bin = folder.resolve("bin");
    Runs.write(home.resolve("lib/oikos-0.jar"), "");
    Files.createDirectories(home.resolve("cluster-conf"));
    for (String file : List.of("slurm-job", "coordinator.conf", "worker.conf")) {
      Files.copy(
          Path.of("cluster-conf", file),
          home.resolve("cluster-conf").resolve(file),
          StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.copy(Path.of("oikos"), home.resolve("oikos"), StandardCopyOption.COPY_ATTRIBUTES);
    script(bin.resolve("java"), JAVA);
    script(bin.resolve("srun"), SRUN);
    script(
        bin.resolve("scontrol"),
        "echo '   Command=" + home.resolve("cluster-conf/slurm-job") + " run ks'");
    script(home.resolve("cluster-conf/make-keys"), "");
  }

  private static void script(Path file, String text) {
    assertThat(Runs.write(file, "#!/bin/sh\n" + text).toFile().setExecutable(true)).isTrue();
  }

  /** Starts a script with no environment but a PATH and the given NAME=VALUEs. */
  private Launched start(String variables, Path script, String arguments) {
    return new Launched(
        new ProcessBuilder(
                Launched.words(
                    "env -i PATH=" + bin + ":/usr/bin:/bin SLURM_JOB_ID=7",
                    variables,
                    script,
                    arguments))
            .directory(folder.toFile()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SLURM_MEM_PER_NODE=1600 | run ks | -Xmx1200m
          SLURM_MEM_PER_CPU=300 SLURM_CPUS_ON_NODE=4 | run ks | -Xmx900m
          SLURM_MEM_PER_NODE=500 | run ks | -Xmx300m
          SLURM_MEM_PER_NODE=1800 | run ks --local-nodes 2 | -Xmx400m
          SLURM_MEM_PER_NODE=1800 | sweep ks --local-nodes=1 | -Xmx675m
          SLURM_MEM_PER_NODE=1800 SLURM_TASKS_PER_NODE=4 | run ks | -Xmx1350m
          SLURM_MEM_PER_NODE=1800 SLURM_STEP_TASKS_PER_NODE=1,3(x2),2 SLURM_NODEID=2 | node | -Xmx400m
          SLURM_MEM_PER_NODE=1800 SLURM_STEP_TASKS_PER_NODE=1,3(x2),2 SLURM_NODEID=3 | node | -Xmx675m
          SLURM_MEM_PER_NODE=1800 OIKOS_JAVA_OPTS=-Xmx1g | run ks | -Xmx1g
          SLURM_MEM_PER_NODE=1800 JAVA_TOOL_OPTIONS=-Xmx1g | run ks | ''
          """)
  void aJvmGetsItsShareOfTheJobsMemory(String variables, String arguments, String heap) {
    assertThat(start(variables, home.resolve("oikos"), arguments).succeed())
        .matches("\\d " + heap + " ?" + arguments + "\n");
  }

  @Test
  void aJobWithTooLittleMemoryForItsJvmsIsToldSo() {
    try (Launched refused =
        start("SLURM_MEM_PER_NODE=600", home.resolve("oikos"), "run ks --local-nodes 2")) {
      assertThat(refused.expectExit(1)).contains("600 MB", "3 JVM", "--mem");
    }
  }

  @Test
  void theJobSharesEachNodesMemoryAndNeedsNothingExported() throws IOException {
    // Slurm runs a copy of the script.
    Path copy =
        Files.copy(
            home.resolve("cluster-conf/slurm-job"),
            folder.resolve("slurm_script"),
            StandardCopyOption.COPY_ATTRIBUTES);
    start(
            "SLURM_EXPORT_ENV=NONE SLURM_JOB_NUM_NODES=2 SLURM_NTASKS=2 SLURM_TASKS_PER_NODE=1(x2) SLURM_MEM_PER_NODE=1600",
            copy,
            "runs/mine run ks")
        .succeed();
    assertThat(Files.readAllLines(bin.resolve("java.calls")))
        .filteredOn(call -> !call.contains("--version"))
        .hasSize(3)
        .anyMatch(call -> call.matches("0 -Xmx600m run ks .*--nodes 2 --or-fewer .*"))
        .anyMatch(call -> call.startsWith("0 -Xmx600m node "))
        .anyMatch(call -> call.startsWith("1 -Xmx1200m node "));
    assertThat(bin.resolve("srun.calls")).content().contains("--no-kill");
    assertThat(Files.readAllLines(copy)).contains("#SBATCH --no-kill");
    assertThat(folder.resolve("runs")).isEmptyDirectory();
  }

  @Test
  void aRunTooLargeForTheJobIsToldToAskSlurm() {
    List<String> command = new ArrayList<>(List.of("env", "SLURM_JOB_ID=7"));
    command.addAll(Launched.java("-Xmx200m"));
    try (Launched refused =
        Launched.of(
            command, "run ks --set population.size=50000000 --out", folder.resolve("run"))) {
      assertThat(refused.expectExit(2)).contains("--mem").doesNotContain("-Xmx");
    }
  }
}
