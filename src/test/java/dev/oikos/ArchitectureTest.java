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

  /** Each may depend only on those after it. */
  private static final List<String> LAYERS =
      Stream.of(
              ".cli",
              "",
              ".job",
              ".scenario",
              ".metrics",
              ".report",
              ".cluster",
              ".actors",
              ".results",
              ".store",
              ".optimum",
              ".analysis",
              ".simulation",
              ".learning",
              ".plugin",
              ".builtin",
              ".policy",
              ".economy",
              ".network",
              ".behaviour",
              ".io",
              ".numeric",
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
    "actors cluster, akka..",
    "network, org.deeplearning4j..",
    "network, org.nd4j..",
    "cli, picocli.."
  })
  void fewPackagesKnowALibrary(String own, String library) {
    noClasses()
        .that()
        .resideOutsideOfPackages(own.replaceAll("\\w+", "dev.oikos.$0").split(" "))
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
            "dev.oikos", "dev.oikos.cli", "dev.oikos.job", "dev.oikos.scenario")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.oikos.scenario")
        .check(MAIN);
  }

  @Test
  void aNameMeansOneType() {
    // Each actor's protocol is its own Command, and its timer's message its own Tick.
    assertThat(MAIN)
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
        .resideOutsideOfPackage("dev.oikos.report")
        .should()
        .callMethod(Math.class, function, double.class)
        .orShould()
        .callMethod(Math.class, "pow", double.class, double.class)
        .check(MAIN);
  }
}
