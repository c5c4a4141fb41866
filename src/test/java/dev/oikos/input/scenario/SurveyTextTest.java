package dev.oikos.input.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.economy.TypeSpec;
import dev.oikos.runtime.simulation.Settings;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A survey's labels and encodings. */
class SurveyTextTest {
  @TempDir Path folder;

  private String scenario(byte[] survey, String settings) throws IOException {
    Files.write(folder.resolve("s.csv"), survey);
    String text = "extends = ks\npopulation.file { path = s.csv, " + settings + " }\n";
    return Runs.write(folder.resolve("my.conf"), text).toString();
  }

  private Settings labelled(String settings, String... labels) throws IOException {
    String csv = Stream.of(labels).collect(Collectors.joining("\",1\n\"", "job,w\n\"", "\",1\n"));
    return Runs.settings(scenario(csv.getBytes(UTF_8), "columns.type = job, " + settings));
  }

  private static List<String> names(Settings settings) {
    return settings.model().types().stream().map(TypeSpec::name).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"#DIV/0!", "#NAME?", "#REF!", "#WERT!", "#NV", "#¡VALOR!", "#Н/Д", "Err:502"})
  void aSpreadsheetsErrorIsAMissingValue(String error) throws IOException {
    assertThat(names(labelled("missing = drop", "#1", error))).containsExactly("#1");
    Settings kept = labelled("", "a", error);
    assertThat(names(kept)).containsExactly(error, "a");
    assertThat(kept.notes())
        .singleElement()
        .asString()
        .contains("line 3", "is taken as a type's name");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Self employed",
        "self employed.",
        "ｓｅｌｆ employed",
        "self  employed",
        "self-employed"
      })
  void labelsThatLookAlikeAreNamed(String other) throws IOException {
    Settings read = labelled("", "self employed", "retired", other);
    assertThat(names(read)).hasSize(3);
    assertThat(read.notes())
        .singleElement()
        .asString()
        .contains("\"self employed\" (line 2)", "\"" + other + "\" (line 4)", "spell them alike");
  }

  @Test
  void labelsThatDifferBringNoWarning() throws IOException {
    assertThat(labelled("", "1", "-1", "1.5", "15", "1-5", "A", "A-", "A+", "SÃO PAULO").notes())
        .isEmpty();
  }

  @Test
  void aLastRowThatIsCalledATotalIsNamed() throws IOException {
    assertThat(labelled("", "a", "b", "Total").notes())
        .singleElement()
        .asString()
        .contains("line 4 is labelled like a row of totals");
  }

  @Test
  void longLabelsAreShortenedAndKeptApart() throws IOException {
    String start = "x".repeat(88);
    String mills = start + " in factories and mills";
    String shops = start + " in factories and shops";
    Settings read =
        labelled("types { \"" + shops + "\".behaviour.kind = habit }", shops, mills, "two\nlines");
    assertThat(names(read)).containsExactly("two lines", start + "...", start + "... 2");
    assertThat(read.model().types())
        .extracting(type -> read.model().behaviours().get(type.behaviour()).kind())
        .containsExactly("learned", "learned", "habit");
    assertThat(read.notes()).anyMatch(note -> note.contains("2 labels too long for a name"));
    assertThatThrownBy(() -> labelled("", mills + "\n" + shops))
        .hasMessageContaining("stray quote");
  }

  @ParameterizedTest
  @CsvSource({
    "GBK, GBK, 职业, 农民",
    "GBK, gb2312, 职业, 農民",
    "Shift_JIS, Shift JIS, 職業, 会社員",
    "windows-31j, Shift_JIS, 職業, ①会社員",
    "windows-31j, cp932, 職業, ①会社員",
    "windows-1251, cp1251, работа, Учитель",
    "x-MacRoman, MacRoman, métier, élève",
    "UTF-16LE, utf-16le, 职业, 农民"
  })
  void aNamedEncodingIsUsed(String saved, String named, String heading, String label)
      throws IOException {
    byte[] bytes = (heading + ",w\r\n" + label + ",1\r\n").getBytes(Charset.forName(saved));
    Settings read =
        Runs.settings(scenario(bytes, "encoding = " + named + ", columns.type = " + heading));
    assertThat(names(read)).containsExactly(label);
    assertThat(read.notes()).isEmpty();
  }

  @Test
  void garbledTextLeadsToTheKey() throws IOException {
    byte[] bytes = "job,доход\nУчитель,1\n".getBytes(Charset.forName("windows-1251"));
    String mend = "Set population.file.encoding = windows-1251.";
    assertThatThrownBy(() -> Runs.settings(scenario(bytes, "columns.weight = доход")))
        .hasMessageEndingWith(mend);
    assertThatThrownBy(
            () -> Runs.settings(scenario(bytes, "columns.type = job, types { Учитель {} }")))
        .hasMessageEndingWith(mend);
    assertThat(Runs.settings(scenario(bytes, "columns.type = job")).notes())
        .singleElement()
        .asString()
        .contains("Ó÷èòåëü", "set population.file.encoding");
    assertThatThrownBy(() -> Runs.settings(scenario(bytes, "columns.type = job, encoding = UTF-8")))
        .hasMessageContaining("s.csv, line 1: the text is not in UTF-8");
    assertThatThrownBy(() -> Runs.settings(scenario(bytes, "columns.type = job, encoding = GKB")))
        .hasMessageContainingAll("population.file.encoding cannot be", "Did you mean GBK?");
    assertThat(labelled("encoding = windows-1251", "Учитель").notes())
        .singleElement()
        .asString()
        .contains("looks like UTF-8");
    assertThat(labelled("", "Ã©cole").notes()).singleElement().asString().contains("garbled");
    Settings marked =
        Runs.settings(
            scenario("\uFEFFjob\n农民\n".getBytes(UTF_8), "columns.type = job, encoding = GBK"));
    assertThat(names(marked)).containsExactly("农民");
    assertThat(marked.notes()).singleElement().asString().contains("has no effect");
  }

  @Test
  void aRunRepeatsFromItsFolderWithItsEncodingAndLongLabels() throws IOException {
    byte[] bytes =
        ("job,worth\n农民,1\n" + "工".repeat(120) + ",3\n").getBytes(Charset.forName("GBK"));
    Path run = folder.resolve("run");
    Runs.run(
        run,
        scenario(bytes, "encoding = GBK, columns { type = job, initial-capital = worth }"),
        "population.size=10 simulation.periods=2 behaviour.kind=fixed");
    Files.delete(folder.resolve("s.csv"));
    Runs.run(folder.resolve("again"), run.resolve("scenario.conf").toString());
    assertThat(Runs.runTables(folder.resolve("again"))).isEqualTo(Runs.runTables(run));
    assertThat(run.resolve("types.csv")).content(UTF_8).contains("农民");
  }

  @Test
  void aScenarioThatAnOlderReleaseStoredKeepsItsHouseholds() {
    Runs.write(folder.resolve("inputs/s.csv"), "job,w\na,1\nb,2\nTotal,3\n#REF!,1\n#N/A,1\n");
    Path stored =
        Runs.write(
            folder.resolve("scenario.conf"),
            "format = 1\npopulation.file { path = inputs/s.csv, missing = drop, columns { type = job, weight = w } }");
    Path run = folder.resolve("run");
    Runs.run(run, stored.toString(), "population.size=7 simulation.periods=1 behaviour.kind=fixed");
    for (Path scenario : List.of(stored, run.resolve("scenario.conf"))) {
      Settings read = Runs.settings(scenario.toString(), "population.size=7");
      assertThat(names(read)).containsExactly("#REF!", "Total", "a", "b");
      assertThat(read.notes()).anyMatch(note -> note.contains("population.file.literal is true"));
    }
    assertThatThrownBy(() -> Runs.settings(stored.toString(), "population.file.literal=false"))
        .hasMessageContaining("line 4 holds the totals");
  }
}
