package dev.oikos.input.scenario;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run keeps of a survey, and how the whole copies that older releases kept are opened. */
class StoredSurveyTest {
  private static final String BRIEF =
      "population.size=12 simulation.periods=2 behaviour.kind=fixed";

  @TempDir Path folder;

  private static List<String> names(Settings settings) {
    return settings.model().types().stream().map(TypeSpec::name).toList();
  }

  private static String rights(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  private Path surveyed() {
    Runs.write(
        folder.resolve("data/people.txt"),
        "Wave 3\nname;job;net worth\nAda;=A1;1.234,5\nBen;\"NA\";999999999\nCy;Clerk;999999999\nDi;clerk;20\nEd;clerk.;0,25\nFay;\"NA\";7\n");
    return Runs.write(
        folder.resolve("my.conf"),
        "extends = ks\npopulation.file { path = data/people.txt, decimal = comma, missing = drop, columns { type = job, initial-capital = net worth } }");
  }

  @Test
  void aRunKeepsOnlyTheColumnsInUseInTheCleanFormAndRepeatsFromIt() throws IOException {
    Path run = folder.resolve("run");
    Runs.run(run, surveyed().toString(), BRIEF);
    assertThat(run.resolve("inputs").toFile().list()).containsExactly("people.csv");
    assertThat(run.resolve("inputs/people.csv"))
        .hasSameTextualContentAs(Path.of("src/test/resources/formats/4/clean-table.csv"));
    Files.delete(folder.resolve("data/people.txt"));
    Path again = folder.resolve("again");
    Runs.run(again, run.resolve("scenario.conf").toString());
    assertThat(Runs.runTables(again)).isEqualTo(Runs.runTables(run));
    assertThat(again.resolve("inputs/people.csv"))
        .hasSameBinaryContentAs(run.resolve("inputs/people.csv"));
    assertThatThrownBy(
            () ->
                Runs.settings(
                    run.resolve("scenario.conf").toString(), "population.file.columns.id=name"))
        .hasMessageContaining("name the original file");
  }

  @Test
  void nothingInACleanTableIsJudgedAgain() {
    Runs.write(
        folder.resolve("s.csv"),
        "# Oikos table format 1\nw,job\n1.234,a\n999999,A\n999999,#N/A\n1999999.234,Total\n");
    String text =
        "extends = ks\npopulation.file { path = s.csv, decimal = comma, rescale = false, columns { type = job, initial-capital = w } }";
    Settings read = Runs.settings(Runs.write(folder.resolve("my.conf"), text).toString());
    assertThat(names(read)).containsExactly("#N/A", "A", "Total", "a");
    assertThat(read.surveys())
        .extracting(rows -> rows.capital()[0])
        .containsExactly(999999.0, 999999.0, 1999999.234, 1.234);
    Runs.write(folder.resolve("s.csv"), "# Oikos table format 2\nw,job\n");
    assertThatThrownBy(() -> Runs.settings(folder.resolve("my.conf").toString()))
        .hasMessageContaining("needs a newer Oikos");
  }

  @Test
  void aRunIsNoMoreReadableThanItsSurveyOrTheFolderThatHoldsThat() throws IOException {
    String scenario = surveyed().toString();
    Path survey = folder.resolve("data/people.txt");
    Files.setPosixFilePermissions(survey, PosixFilePermissions.fromString("rw-r-----"));
    Runs.run(folder.resolve("group"), scenario, BRIEF);
    assertThat(rights(folder.resolve("group/inputs/people.csv"))).endsWith("---");
    assertThat(rights(folder.resolve("group"))).endsWith("---");
    Files.setPosixFilePermissions(survey, PosixFilePermissions.fromString("rw-r--r--"));
    Files.setPosixFilePermissions(
        folder.resolve("data"), PosixFilePermissions.fromString("rwxr-xr-x"));
    Runs.run(folder.resolve("open"), scenario, BRIEF);
    assertThat(rights(folder.resolve("open/inputs/people.csv")))
        .isEqualTo(rights(folder.resolve("open/scenario.conf")));
    Files.setPosixFilePermissions(
        folder.resolve("data"), PosixFilePermissions.fromString("rwx------"));
    Runs.run(folder.resolve("own"), scenario, BRIEF);
    assertThat(rights(folder.resolve("own/inputs/people.csv"))).isEqualTo("rw-------");
    assertThat(rights(folder.resolve("own"))).isEqualTo("rwx------");
  }

  private Path stored(int format, byte[] survey, String keys) throws IOException {
    Files.createDirectories(folder.resolve("inputs"));
    Files.write(folder.resolve("inputs/s.csv"), survey);
    return Runs.write(
        folder.resolve("scenario.conf"),
        "format = "
            + format
            + "\npopulation { size = 12, file { path = inputs/s.csv, rescale = false, columns { type = job, initial-capital = w }, "
            + keys
            + " } }");
  }

  @Test
  void aSurveyOfFormat1KeepsItsTotalsAndErrorsAsHouseholds() throws IOException {
    Path stored =
        stored(1, "job,w\na,1\nb,2\nTotal,3\n#REF!,1\n#N/A,1\n".getBytes(UTF_8), "missing = drop");
    Path run = folder.resolve("run");
    Runs.run(run, stored.toString(), BRIEF);
    for (Path scenario : List.of(stored, run.resolve("scenario.conf"))) {
      assertThat(names(Runs.settings(scenario.toString())))
          .containsExactly("#REF!", "Total", "a", "b");
    }
    assertThat(Runs.settings(stored.toString()).notes())
        .anyMatch(note -> note.contains("stored and misread"));
  }

  @Test
  void aSurveyOfFormat2KeepsItsCodesSpellingsAndMeansAlsoWhenItIsShown() throws IOException {
    String rows = "job,w\na,1\nA,999999999\nA,999999999\n#N/A,1\nMean,500000000\n";
    ResolvedScenario old = Runs.resolved(stored(2, rows.getBytes(UTF_8), "").toString());
    Path shown = Runs.write(folder.resolve("elsewhere/shown.conf"), old.printed().text());
    for (Settings read : List.of(old.settings(), Runs.settings(shown.toString()))) {
      assertThat(names(read)).containsExactly("#N/A", "A", "Mean", "a");
      assertThat(read.surveys().get(1).capital()).containsExactly(999999999, 999999999);
    }
    ResolvedScenario right =
        Runs.resolved(stored(2, "job,w\na,1\nb,2\n".getBytes(UTF_8), "").toString());
    assertThat(right.printed().text()).startsWith("format = 3");
    assertThat(right.settings().notes()).isEmpty();
  }

  @Test
  void aStoredSurveyKeepsTheTextThatWasDecodedFromIt() throws IOException {
    byte[] stray = "job,w\nélève,1\n?,2\n".getBytes(UTF_8);
    stray[stray.length - 4] = (byte) 0x80;
    assertThat(names(Runs.settings(stored(2, stray, "").toString()))).containsExactly("élève", "€");
    assertThat(
            names(Runs.settings(stored(2, "job,w\nélève,1\n".getBytes(UTF_16LE), "").toString())))
        .containsExactly("élève");
    byte[] extended = "job,w\n①会社員,1\n".getBytes(Charset.forName("windows-31j"));
    assertThat(names(Runs.settings(stored(2, extended, "encoding = Shift_JIS").toString())))
        .containsExactly("①会社員");
  }
}
