package dev.oikos.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.Presets;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.language.equations.Deciders;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.syntax.ModelText;
import dev.oikos.language.syntax.Source;
import dev.oikos.testing.Models;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a user is told of a model that cannot run. */
class MistakesTest {
  private static final String SOUND =
      """
      parameters
        beta = 0.9
      agents household 20
        state a = 1
        cash = 1 + beta * a
        a' = cash / 2
      market
        K = mean(household.a)
      """;

  @TempDir Path folder;

  private String refusal(String model, String... lines) {
    String scenario = Models.scenario(folder, model, lines).toString();
    return catchThrowableOfType(
            BadInputException.class,
            () -> SettingsReader.read(scenario, List.of(), Catalogue.builtIn()))
        .getMessage()
        .replace(folder + File.separator, "");
  }

  @Test
  void severalAreToldAtOnceEachWithItsLineAndAMark() {
    String model = SOUND.replace("beta * a", "beat * a").replace("  a' = cash / 2\n", "");
    assertThat(refusal(model).lines())
        .containsExactly(
            "The model has 2 mistakes.",
            "own.model, line 4, column 9: The state a has no next value. Add a line a' = ..., or a' = a if it never changes.",
            "      state a = 1",
            "            ^",
            "own.model, line 5, column 14: Nothing is called beat. The nearest name is beta: did you mean that? Otherwise, define it.",
            "      cash = 1 + beat * a",
            "                 ^");
  }

  /** Each row replaces a part of the sound model. A semicolon stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          beta * a | beta * b; b = c; c = cash | 5 | cash (line 5) needs b (line 6) needs c (line 7) needs cash
          beta * a | beta * C; market; C = mean(household.cash); agents other 1 | 10 | A model has one market
          beta * a | c; choose c in [0, 1] | 6 | Nobody makes the choice c
          beta * a | beta a | 5 | To multiply, write *
          beta * a | 0,5 * a | 5 | decimal point
          beta * a | (beta * a | 5 | This ( is never closed
          beta * a | beta * a) | 5 | closes no bracket
          beta * a | 0 < a < 2 | 5 | Write a < b and b < c
          beta * a | a % 2 | 5 | a remainder as
          beta * a | lgo(a) | 5 | Did you mean log?
          beta * a | if(a, 1) | 5 | This has 2 arguments
          beta * a | mean(household.a) | 5 | a name under market
          beta * a | neighbours.a | 5 | Write mean(neighbours.a)
          beta * a | received(a) | 5 | only an agent's next state
          beta * a | a; beta = 1 | 6 | beta is
          beta * a | a; send a to random household | 6 | Add received(a)
          beta * a | a; shock e ~ nromal(0, 1) | 6 | Did you mean normal?
          beta * a | a; shock e ~ chain([0, 1], [[0.5, 0.4], [0, 1]]) | 6 | 0.9
          beta * a | a; a' = 1 | 7 | has a next value already, on line 6
          state a | stat a | 4 | Did you mean state?
          household.a | houshold.a | 8 | Did you mean household?
          K = | price p in [0, 1] clears 1 = | 8 | This market cannot clear
          household 20 | household 20.000 | 3 | without a point for thousands
          """)
  void aMistakeIsNamedWithItsMend(String part, String instead, int line, String mend) {
    assertThat(refusal(SOUND.replace(part, instead.replace(";", "\n"))))
        .containsPattern("own.model, line " + line + ", column \\d+: .*" + Pattern.quote(mend));
  }

  @Test
  void choicesMayDependOnEachOtherOnlyThroughAPrice() {
    String model = SOUND.replace("beta * a", "a\nchoose c in [0, 1]") + "C = mean(household.c)";
    assertThat(refusal(model, "agents.household.rule.c = \"C / 2\"")).contains("circle", "price");
  }

  @Test
  void aMistakeInARuleNamesItsKey() {
    String model = SOUND.replace("beta * a", "a\nchoose c in [0, 1]");
    assertThat(refusal(model, "agents.household.rule.c = \"0.1 * csah\""))
        .contains("own.conf", "agents.household.rule.c, column 7", "The nearest name is cash");
  }

  static Stream<Arguments> beyondTheLimits() {
    return Stream.of(
        Arguments.of("x = " + "(".repeat(20_000) + "1" + ")".repeat(20_000), "may nest 50 deep"),
        Arguments.of("x = " + "-".repeat(100_000) + "1", "may have 500 operators"),
        Arguments.of("x = max(1" + ", 1".repeat(5000) + ")", "4,000 words and signs"),
        Arguments.of("x".repeat(65) + " = 1", "may have 64 characters"),
        Arguments.of(numbered(1001, "x%d = %d"), "may have 1,000 names"),
        Arguments.of(
            "x0 = 1\n" + numbered(400, "x%d = x%d"), "Over 300 variables lead to this one"),
        Arguments.of(numbered(16, "agents kind%d 1%d"), "may have 16 kinds"),
        Arguments.of("#".repeat(250_001), "limit of 0.25 MB"));
  }

  private static String numbered(int lines, String form) {
    return IntStream.range(0, lines)
        .mapToObj(i -> form.formatted(i + 1, i))
        .collect(Collectors.joining("\n"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void beyondTheLimits(String more, String limit) {
    assertThat(refusal(SOUND + more)).contains("own.model", limit).hasSizeLessThan(10_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          beta * a | log(2 - period) * 0 | line 5.*cash of household 0 | period 2
          state a = 1 | state a = 1 from {1, 2} | line 6.*household 0.*0.95 | period 0
          beta * a | c; choose c in [period, 2] | line 6.*household 0 | period 3
          """)
  void aValueThatCannotBeStopsTheRunWithItsLineAgentAndPeriod(
      String part, String instead, String where, String when) {
    String model = SOUND.replace(part, instead.replace(";", "\n"));
    String rule = model.contains("choose") ? "agents.household.rule.c = 1" : "";
    assertThatThrownBy(() -> Models.run(folder, model, 9, rule))
        .isInstanceOf(RunFailedException.class)
        .hasMessageFindingMatch(where)
        .hasMessageContaining(when);
  }

  @Property(seed = "38", tries = 600)
  void aMangledExampleIsReadOrRefusedAtAPlaceInIt(@ForAll long seed) {
    String text = mangled(new Random(seed));
    try {
      Equations read =
          new Equations(
              ModelText.of(new Source("m.model", text)),
              new Deciders(List.of(), Set.of(), Set.of()));
      assertThat(read.kinds()).isNotEmpty();
    } catch (BadInputException refused) {
      Matcher place =
          Pattern.compile("m\\.model, line (\\d+), column \\d+: ").matcher(refused.getMessage());
      assertThat(place.find()).as(refused.getMessage()).isTrue();
      assertThat(Integer.parseInt(place.group(1))).isBetween(1, text.split("\\R", -1).length);
    }
  }

  /** An example in which a few words and signs are dropped, doubled, or replaced by others. */
  private static String mangled(Random random) {
    Supplier<List<String>> example =
        () ->
            List.of(
                Presets.model(Presets.MODELS.get(random.nextInt(Presets.MODELS.size())))
                    .replaceAll("#.*", "")
                    .split("\\b|(?<=\\W)"));
    List<String> words = new ArrayList<>(example.get());
    List<String> others = example.get();
    List<String> own = words.stream().filter(word -> word.matches("\\w+")).toList();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(words.size());
      switch (random.nextInt(8)) {
        case 0 -> words.remove(at);
        case 1 -> words.add(at, words.get(at));
        case 2 ->
            words.add(at, Character.toString(random.nextInt(random.nextBoolean() ? 128 : 0x12000)));
        case 3 -> words.set(at, others.get(random.nextInt(others.size())));
        case 4 -> words.add(words.lastIndexOf("\n"), "\n" + line(random, String.join("", others)));
        // A word for a word keeps the grammar, so that the later checks are reached.
        default ->
            words.set(
                words.indexOf(words.get(at).matches("\\w+") ? words.get(at) : words.get(0)),
                own.get(random.nextInt(own.size())));
      }
    }
    return String.join("", words);
  }

  private static String line(Random random, String text) {
    List<String> lines = text.lines().toList();
    return lines.get(random.nextInt(lines.size()));
  }
}
