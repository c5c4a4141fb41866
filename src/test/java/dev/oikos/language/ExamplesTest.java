package dev.oikos.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.Oikos;
import dev.oikos.Result;
import dev.oikos.input.scenario.Presets;
import dev.oikos.testing.Models;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The presets that are written models, against their closed forms and the built-in economy. */
class ExamplesTest {
  @TempDir Path folder;

  private Result run(String preset, String... changes) {
    return new Oikos().run(Runs.scenario(preset, changes), folder.resolve(preset));
  }

  @Test
  void exchangeLeavesRootTwoLessOneBrokeAndLosesNoCoin() {
    Result run = run("exchange", "simulation.periods=700 simulation.burn-in=200");
    assertThat(run.figure("means", "broke")).isCloseTo(Math.sqrt(2) - 1, within(0.002));
    assertThat(Models.path(run, "trader.coins")).containsOnly(1);
    double[] coins = run.column("trader.csv", "coins");
    double differences = 0;
    for (double one : coins) {
      differences += DoubleStream.of(coins).map(other -> Math.abs(one - other)).sum();
    }
    assertThat(run.figure("last", "inequality")).isCloseTo(differences / 2e8, within(1e-9));
  }

  @Test
  void anEpidemicEndsAtTheFixedPointOfARandomNetwork() {
    double share = 1;
    for (int i = 0; i < 200; i++) {
      share = 1 - 0.99 * StrictMath.pow(1 - 0.2 * share, 10);
    }
    Result run = run("epidemic", "simulation.periods=40 simulation.burn-in=0");
    assertThat(run.figure("last", "recovered")).isCloseTo(share, within(0.01));
  }

  /** A firm keeps the capital whose expected marginal product covers interest and depreciation. */
  @Test
  void firmsOnTheirClosedFormReachItsWageAndCapital() {
    // E[z'^(1 / (1 - theta)) | z] for Rouwenhorst's chain, whose log is a sum of four coins.
    String power = "(1/(1-theta))";
    String up = "exp(0.1*" + power + ")";
    String heads = "(log(z*((exp(0.1)+exp(-0.1))/2)^4)/0.2+2)";
    String expected =
        "(0.9*%1$s+0.1/%1$s)^%2$s*(0.1*%1$s+0.9/%1$s)^(4-%2$s)/((exp(0.1)+exp(-0.1))/2)^(4*%3$s)"
            .formatted(up, heads, power);
    String kept =
        "(alpha*%s*(theta/w)^(theta/(1-theta))/(1/beta-1+delta))^((1-theta)/(1-alpha-theta))"
            .formatted(expected);
    Result run =
        run(
            "firms",
            "simulation.periods=500 simulation.burn-in=100",
            "agents.firm.rule.kept=\"%s\"".formatted(kept));
    assertThat(run.figure("means", "w")).isCloseTo(0.5179, withinPercentage(0.5));
    assertThat(run.figure("means", "K")).isCloseTo(7.514, withinPercentage(0.5));
  }

  @Test
  @Tag("integration")
  void krusellSmithOnARuleHasTheCapitalOfTheBuiltInEconomy() {
    String length = "simulation.periods=20000";
    Result builtIn = run("ks", length, "behaviour.kind=fixed behaviour.consumption-fraction=0.1");
    Result written = run("krusell-smith", length, "agents.household.rule.c=\"0.1*wealth\"");
    assertThat(written.figure("means", "K"))
        .isCloseTo(builtIn.meanAggregateCapital(), withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bonds | c="0.3*(a+y+q*limit)*q^8" | household.a | 0
          hours | c="0.4+0.12*cash",n="(w*e)^0.3" | gap.w | 0
          work-or-rest | c="0.4+0.12*cash",works="w*e>0.3+0.12*a" | gap.w | 0
          entrepreneurs | c="0.15*cash+0.3/z^2" | gap.w | 0
          two-assets | c="left",deposit="-ra*a" | A | 6
          envy | c="cash-7" | K | 7
          """)
  void theOthersRunOnRules(String preset, String rules, String variable, double value) {
    Result run =
        run(
            preset,
            "simulation.periods=40 simulation.burn-in=30 agents.household={size=2000,rule={"
                + rules
                + "}}");
    assertThat(run.figure("last", variable)).isCloseTo(value, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"README.md, 1", "docs/models.md, 1", "docs/reference/language.md, 3"})
  void theManualsWholeModelsRun(Path page, int count) throws IOException {
    List<String> models =
        Pattern.compile("(?s)```model\n(.*?)```")
            .matcher(Files.readString(page).replace("\r", ""))
            .results()
            .map(block -> block.group(1))
            .filter(text -> text.contains("\nagents "))
            .toList();
    assertThat(models).hasSize(count);
    for (String model : models) {
      Result run =
          Models.run(
              folder.resolve("model" + models.indexOf(model)), model.replace("10000", "500"), 20);
      assertThat(run.folder().resolve("aggregates.csv"))
          .content()
          .hasLineCount(21)
          .doesNotContain("NaN");
    }
  }

  @Test
  void neitherTheOrderOfStatementsNorHowTheyWereTypedChangesAByte() {
    String model = Presets.model("krusell-smith");
    List<String> sections = new ArrayList<>();
    for (String section : model.split("\n\n")) {
      List<String> lines =
          new ArrayList<>(section.lines().filter(line -> !line.startsWith("#")).toList());
      Collections.reverse(lines.subList(1, lines.size()));
      sections.add(0, String.join("\n", lines));
    }
    String typed =
        "\uFEFF"
            + String.join("\n", sections)
                .replace("alpha", "α")
                .replace("-", "\u2212")
                .replace("'", "\u2019")
                .replace("^", "**")
                .replace("  ", "\t")
                .replace(", ", ",\n\u00A0")
                .replace("\n", "\r");
    String lines = "agents.household { size = 300, rule.c = \"0.1 * wealth\" }";
    Result plain = Models.run(folder.resolve("plain"), model, 30, lines);
    Result moved = Models.run(folder.resolve("moved"), typed, 30, lines);
    assertThat(Runs.runTables(moved.folder())).isEqualTo(Runs.runTables(plain.folder()));
  }
}
