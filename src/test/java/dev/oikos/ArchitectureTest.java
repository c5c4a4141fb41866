package dev.oikos;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .importUrl(Oikos.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(MAIN);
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model",
        "runtime",
        "learning",
        "output",
        "experiment",
        "job.run",
        "job.batch",
        "job.sweep",
        "job.calibration",
        "util"
      })
  void whatServesAnyModelKnowsNoEconomy(String name) {
    noClasses()
        .that()
        .resideInAPackage("dev.oikos." + name + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.oikos.economy..", "dev.oikos.solving..", "dev.oikos.behaviour..")
        .check(MAIN);
  }

  @Test
  void theLanguageKnowsNothingOfTheBuiltInEconomy() {
    noClasses()
        .that()
        .resideInAPackage("dev.oikos.language..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.oikos.economy..", "dev.oikos.solving..")
        .check(MAIN);
  }

  @Test
  void theModelKnowsNothingOfTheRuntime() {
    noClasses()
        .that()
        .resideInAPackage("dev.oikos.model..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.oikos.runtime..", "dev.oikos.output..", "dev.oikos.experiment..")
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
