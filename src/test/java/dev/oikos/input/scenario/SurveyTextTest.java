package dev.oikos.input.scenario;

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
    assertThatThrownBy(() -> labelled("", "a", error))
        .hasMessageContainingAll("line 3", "means a missing value", "missing = drop");
  }

  @Test
  void naIsATypeInQuotesAmongBareCellsOrIfTheScenarioNamesIt() throws IOException {
    assertThat(names(labelled("", "EU", "NA"))).containsExactly("EU", "NA");
    for (String text : List.of("job,w\nEU,1\nNA,1", "\"job\",\"w\"\n\"EU\",\"1\"\n\"NA\",\"1\"")) {
      byte[] bytes = text.getBytes(UTF_8);
      assertThatThrownBy(() -> Runs.settings(scenario(bytes, "columns.type = job")))
          .hasMessageContaining("name it in population.file.types");
      assertThat(names(Runs.settings(scenario(bytes, "columns.type = job, types.NA {}"))))
          .containsExactly("EU", "NA");
    }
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
  void labelsThatLookAlikeAreOneType(String other) throws IOException {
    Settings read = labelled("", other, "self employed", "retired", "self employed");
    assertThat(names(read)).containsExactly("retired", "self employed");
    assertThat(read.model().types()).extracting(TypeSpec::members).containsExactly(500, 1500);
    assertThat(read.notes())
        .singleElement()
        .asString()
        .contains("\"" + other + "\" as \"self employed\"");
  }

  @Test
  void theScenarioChoosesASpellingOrNamesSeveralApart() throws IOException {
    String[] rows = {"college", "College", "college.", "college"};
    assertThat(names(labelled("types.COLLEGE {}", rows))).containsExactly("COLLEGE");
    assertThat(names(labelled("types { college {}, College {}, \"college.\" {} }", rows)))
        .hasSize(3);
    assertThatThrownBy(() -> labelled("types { college {}, College {} }", rows))
        .hasMessageContaining("\"college.\" (line 4), which could mean any of");
    String event =
        "}\nevents = [{ period = 5, type = College, scale = capital, by = 2 }]\npopulation {";
    assertThat(names(labelled(event, rows))).containsExactly("College");
  }

  @Test
  void labelsThatDifferBringNoWarning() throws IOException {
    assertThat(labelled("", "1", "-1", "1.5", "15", "1-5", "A", "A-", "A+", "SÃO PAULO").notes())
        .isEmpty();
  }

  @Test
  void aLastRowThatIsCalledATotalIsRefusedUnlessTheScenarioSaysItIsNone() throws IOException {
    assertThatThrownBy(() -> labelled("", "a", "b", "Total"))
        .hasMessageContainingAll("line 4 looks like the totals", "population.file.literal = true");
    assertThat(names(labelled("literal = true", "a", "b", "Total"))).contains("Total");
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
    "GBK, gb2312, 职业, 农民",
    "Shift_JIS, Shift JIS, 職業, 会社員",
    "windows-1252, windows-1252, métier, élève",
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
    String mend = "set population.file.encoding to that of the file";
    assertThatThrownBy(() -> Runs.settings(scenario(bytes, "columns.weight = доход")))
        .hasMessageContaining(mend);
    assertThatThrownBy(() -> Runs.settings(scenario(bytes, "columns.type = job, encoding = UTF-8")))
        .hasMessageContainingAll("s.csv, line 2", "cannot be decoded", mend);
    assertThatThrownBy(() -> Runs.settings(scenario(bytes, "columns.type = job, encoding = GKB")))
        .hasMessageContainingAll("population.file.encoding cannot be", "GBK");
    Settings marked =
        Runs.settings(
            scenario("\uFEFFjob\n农民\n".getBytes(UTF_8), "columns.type = job, encoding = GBK"));
    assertThat(names(marked)).containsExactly("农民");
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
}
