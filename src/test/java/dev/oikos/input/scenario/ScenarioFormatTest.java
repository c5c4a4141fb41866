package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.calibration.CalibrationPlan;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioFormatTest {
  private static final Path FIXTURES = Path.of("src/test/resources/formats").toAbsolutePath();
  private static final String FIRST = FIXTURES.resolve("1/complete/scenario.conf").toString();
  private static final String RISKY =
      "economy.labour.kind = fixed\nrisk.productivity.kind = rouwenhorst\n";

  @TempDir Path folder;

  private ResolvedScenario read(String text, String... changes) {
    return Runs.resolved(Runs.write(folder.resolve("my.conf"), text).toString(), changes);
  }

  private static void expect(ResolvedScenario scenario, double evenShare, int outcomes) {
    assertThat(scenario.printed().text()).startsWith("format = 3\n");
    assertThat(scenario.number("training.even-share")).hasValue(evenShare);
    assertThat(scenario.number("training.outcomes")).hasValue(outcomes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "format = 2, training.economies = 16|training.states=visited|0.5|4|0",
        "training { economies = 16, states = visited }|format=1|0.5|4|0",
        "format = 1|training.economies=16|0.5|4|0",
        "format = 1, extends = aiyagari, training.economies = 16|seed=1|0.5|4|0",
        "format = 1, training { economies = 16, even-share = 0.2 }|seed=1|0.2|4|0",
        "format = 1, training.economies = 16|seed=1|0|0|1",
        "format = 1, training { economies = 16, outcomes = 3 }|seed=1|0|3|1",
        "format = 1, training.economies = 16|training.even-share=0.2|0.2|0|1"
      })
  void aFileIsJudgedByItsOwnContentAndKeepsItsMeaningWhenWrittenAgain(
      String text, String change, double evenShare, int outcomes, long warnings) {
    ResolvedScenario scenario = read(RISKY + text, change);
    expect(scenario, evenShare, outcomes);
    assertThat(
            scenario.settings().notes().stream()
                .filter(note -> note.contains("format = 3"))
                .count())
        .isEqualTo(warnings);
    expect(read(scenario.printed().text()), evenShare, outcomes);
    assertThat(scenario.givenText(new HashMap<>())).startsWith("format = 3\n");
    expect(read(scenario.givenText(new HashMap<>())), evenShare, outcomes);
  }

  @Test
  void aFileThatExtendsOneOfTheFirstReleaseHasTheDefaultsAsItHadInTheSecond() {
    expect(read("format = 1\nextends = " + ScenarioText.word(FIRST)), 0.5, 2);
  }

  @Test
  void aScenarioOfTheFirstReleaseTrainsAsItDid() {
    expect(Runs.resolved(FIRST), 0, 0);
    expect(Runs.resolved(FIRST, "training.economies=null"), 0, 0);

    assertThat(Runs.settings(FIRST).notes()).isEmpty();
    assertThat(Runs.resolved(FIRST).number("economy.fraction-floor")).hasValue(0.01);
    assertThat(Runs.settings(FIRST, "training.algorithm=ppo").notes())
        .noneMatch(note -> note.contains("outcomes"));
  }

  @Test
  void aStoredScenarioIsTheSameUnlessAKeyThatItsFormatImpliesIsSetOtherwise() {
    String text = RISKY + "training.economies = 16\n";
    ResolvedScenario stored = read(text + "format = 1");
    assertThat(read(text).agreesWith(stored, true)).isTrue();
    assertThat(read(text, "training.outcomes=0").agreesWith(stored, true)).isTrue();
    assertThat(read(text, "training.outcomes=4").agreesWith(stored, true)).isFalse();
  }

  @Test
  void aStoredFileOfFormat2KeepsItsSettings() {
    ResolvedScenario stored = Runs.resolved(FIXTURES.resolve("2/calibrated.conf").toString());
    assertThat(stored.number("training.even-share")).hasValue(0.5);
    assertThat(stored.number("training.economies")).hasValue(16);
  }

  @Test
  void aStoredTauchenChainThatIsFarOffStillOpensUntilItIsChanged() {
    String stored = FIXTURES.resolve("3/far-tauchen.conf").toString();
    for (ResolvedScenario scenario :
        List.of(Runs.resolved(stored), read(Runs.resolved(stored, "seed=2").printed().text()))) {
      assertThat(scenario.printed().text())
          .startsWith("format = 2\n")
          .contains("own persistence is 0.99988.");
      assertThat(scenario.number("economy.fraction-floor")).hasValue(0.001);
      assertThat(scenario.settings().notes()).singleElement().asString().contains("rouwenhorst");
    }
    assertThatThrownBy(() -> Runs.resolved(stored, "risk.productivity.persistence=0.98"))
        .hasMessageContaining("kind = rouwenhorst");
    assertThatThrownBy(
            () -> read("format = 2, extends = aiyagari, risk.productivity.persistence = 0.99"))
        .hasMessageContaining("kind = rouwenhorst");
  }

  /** With a spell of 2, half of the unemployed stay so, and a quarter more if times turn bad. */
  @ParameterizedTest
  @CsvSource({"3/alike-times.conf, 2, 0.625", "4/job-risk.conf, 3, 0.5"})
  void storedJobRiskKeepsItsChances(String fixture, int format, double staying) {
    String again = Runs.resolved(FIXTURES.resolve(fixture).toString()).printed().text();
    assertThat(again).startsWith("format = " + format + "\n");
    assertThat(
            read(again)
                .settings()
                .model()
                .economy()
                .processes()
                .get(0)
                .transition(0, 1)
                .chance(0, 0))
        .isEqualTo(staying);
  }

  @ParameterizedTest
  @CsvSource({
    "aiyagari, seed=1, none",
    "ks, training.algorithm=sac, none",
    "ks, training.algorithm=sac training.profile=paper, 0.01",
    "ks, training.algorithm=sac training.profile=paper economy.fraction-floor=none, none"
  })
  void onlyThePapersProfileHasAFloorAndAPrintoutKeepsIt(
      String preset, String changes, String floor) {
    String printed = Runs.resolved(preset, changes).printed().text();
    assertThat(printed).contains("fraction-floor = " + floor + "\n");
    assertThat(read(printed).printed().text()).isEqualTo(printed);
  }

  /** The names are those that the last release of format 1 gave. */
  @ParameterizedTest
  @CsvSource({
    "seed=1, calibration-aiyagari-81d4edcd",
    "training.economies=16, calibration-aiyagari-a2daa7a2"
  })
  void aCalibrationKeepsItsUsualFolder(String change, String name) {
    CalibrationPlan plan =
        CalibrationPlan.of(
            "aiyagari",
            List.of(change),
            List.of("preferences.discount=0.9:0.98"),
            List.of("net_return=0.03"),
            0.01,
            null);
    assertThat(plan.usualFolder(Catalogue.builtIn())).hasFileName(name);
  }
}
