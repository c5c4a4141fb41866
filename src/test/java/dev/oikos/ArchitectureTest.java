package dev.oikos;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes");

  /** Each may depend only on those after it. The packages of a group stand together. */
  private static final List<String> LAYERS =
      Stream.of(
              ".cli",
              "",
              ".job.calibration",
              ".job.sweep",
              ".job.environment",
              ".job.batch",
              ".job.run",
              ".input.scenario",
              ".input.survey",
              ".input.plugin",
              ".input.python",
              ".output.metrics",
              ".output.report",
              ".output.summary",
              ".output.results",
              ".output.store",
              ".check.grade",
              ".check.exact",
              ".check.optimum",
              ".check.measures",
              ".runtime.cluster",
              ".runtime.actors",
              ".runtime.simulation",
              ".runtime.observers",
              ".runtime.period",
              ".runtime.catalogue",
              ".runtime.households",
              ".runtime.plugin",
              ".learning.algorithms",
              ".learning.policy",
              ".learning.neural",
              ".economy.rules",
              ".economy",
              ".behaviour",
              ".util.io",
              ".util.numeric",
              ".error")
          .map(name -> "dev.oikos" + name)
          .toList();

  @Test
  void dependenciesPointDownwards() {
    assertThat(MAIN).allMatch(type -> LAYERS.contains(type.getPackageName()));
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(0, layer).toArray(String[]::new))
          .check(MAIN);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "runtime.actors runtime.cluster, akka..",
    "learning.neural, org.deeplearning4j..",
    "learning.neural, org.nd4j..",
    "cli, picocli.."
  })
  void fewPackagesKnowALibrary(String own, String library) {
    noClasses()
        .that()
        .resideOutsideOfPackages(own.replaceAll("\\S+", "dev.oikos.$0").split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(MAIN);
  }

  @Test
  void nothingUnderJobKnowsTheParser() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.oikos", "dev.oikos.cli", "dev.oikos.job..", "dev.oikos.input..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.oikos.input..")
        .check(MAIN);
  }

  @Test
  void aNameMeansOneType() {
    // Each actor's protocol is its own Command, and its timer's message its own Tick.
    // The messages to and from Python go by their names there, and are always written qualified.
    assertThat(MAIN)
        .filteredOn(type -> !type.getName().matches(".*\\.(To|From)Python\\$.*"))
        .extracting(JavaClass::getSimpleName)
        .filteredOn(name -> !name.matches("|package-info|Command|Tick|Builder"))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheCommandLineEndsTheJvm() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.oikos.cli")
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(MAIN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exp", "log", "tanh", "sin", "cos"})
  void resultsAvoidFunctionsThatVaryByPlatform(String function) {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.oikos.output.report")
        .should()
        .callMethod(Math.class, function, double.class)
        .orShould()
        .callMethod(Math.class, "pow", double.class, double.class)
        .check(MAIN);
  }
}
