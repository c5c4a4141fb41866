package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.Life;
import dev.oikos.error.BadInputException;
import dev.oikos.testing.Runs;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Life tables in their publishers' layouts, all made from one law of mortality. */
class LifeTableTest {
  @TempDir Path folder;

  /** The force of mortality over a year of age, by Gompertz's law. */
  private static double rate(int age) {
    return 0.00005 * Math.exp(0.09 * age);
  }

  /** The chance of dying within some years from an age. */
  private static double chance(int age, int years) {
    return 1 - Math.exp(-IntStream.range(age, age + years).mapToDouble(LifeTableTest::rate).sum());
  }

  private static String lines(int from, int until, int step, IntFunction<String> line) {
    return IntStream.iterate(from, age -> age < until, age -> age + step)
        .mapToObj(age -> line.apply(age) + "\n")
        .collect(Collectors.joining());
  }

  private String scenario(String table, String keys) {
    Runs.write(folder.resolve("table.txt"), table);
    return Runs.write(
            folder.resolve("my.conf"),
            "extends = life-cycle\nlife { file = table.txt, earnings { 20 = 1 }, table { %s } }"
                .formatted(keys))
        .toString();
  }

  private Life life(String table, String keys) {
    return Objects.requireNonNull(Runs.settings(scenario(table, keys)).model().life(0));
  }

  private void expectYearly(String table, String keys) {
    Life life = life(table, keys);
    for (int age = 20; age < 99; age++) {
      assertThat(1 - life.survival(age)).as("age %d", age).isCloseTo(chance(age, 1), within(1e-9));
    }
  }

  /** Each band's years together give its chance, and the open band follows the same law. */
  private void expectBands(String table, String keys) {
    Life life = life(table, keys);
    for (int age = 20; age < 85; age += 5) {
      assertThat(1 - Math.pow(life.survival(age + 2), 5)).isCloseTo(chance(age, 5), within(1e-9));
    }
    assertThat(1 - life.survival(95)).isCloseTo(chance(95, 1), within(0.003));
  }

  private void expectRefusal(String table, String keys, String... named) {
    assertThatThrownBy(() -> life(table, keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(named);
  }

  @Test
  void theHumanMortalityDatabaseHasSpacesSeveralYearsAndAnOpenAge() {
    IntFunction<String> year =
        each ->
            lines(
                    0,
                    110,
                    1,
                    age ->
                        "  %d  %d  %s  %s"
                            .formatted(each, age, rate(age), each == 2020 ? chance(age, 1) : 0.01))
                + "  %d  110+  0.8  1.00000\n".formatted(each);
    String table =
        "Erewhon, Life tables (period 1x1)\n\n  Year  Age  mx  qx\n"
            + year.apply(2019)
            + year.apply(2020);

    expectYearly(table, "where.Year = 2020");
    expectYearly(table, "where.year = 2019, columns.mortality = mx");
    expectRefusal(table, "", "life.table.where", "\"Year\" has 2019, 2020");
    expectRefusal(table, "where.Year = 1999", "life.table.where.Year", "2019, 2020");
  }

  @Test
  void aHeadingThatDoesNotTellRatesFromChancesNeedsTheKey() {
    String single = "Age Female\n" + lines(0, 110, 1, age -> age + " " + rate(age)) + "110+ 0.9\n";
    expectRefusal(single, "columns.mortality = Female", "life.table.rates");
    expectYearly(single, "columns.mortality = Female, rates = true");

    String banded =
        "Age,Mortality per 1000\n"
            + lines(20, 85, 5, age -> "%d-%d,%s".formatted(age, age + 4, 1000 * rate(age)));
    expectRefusal(banded, "", "life.table.bands", "life.table.rates");
  }

  @Test
  void aColumnsNumberIsNotTakenForTheRowOfThatAge() {
    expectYearly(
        ",Male,Female\nExact age,Death probability a,Death probability a\n"
            + lines(0, 120, 1, age -> age + "," + chance(age, 1) + ",0.01"),
        "columns.mortality = 2");
  }

  @Test
  void theWordsOfTheWhosIndicatorsAreNoHeader() {
    String table =
        "Indicator,Age Group,Male,Female\n"
            + lines(
                20,
                85,
                5,
                age ->
                    "nqx - probability of dying between ages x and x+n,%d-%d years,0.1,0.1"
                        .formatted(age, age + 4));
    expectRefusal(table, "", "Indicator, Age Group, Male, Female", "life.table.columns.mortality");
  }

  @Test
  void eurostatsTsvHasCommasTabsFlagsAndTwoOpenBands() {
    String table =
        "freq,indic_de,age,geo\\TIME_PERIOD\t2001 \t2021 \n"
            + lines(
                1,
                100,
                1,
                age ->
                    "A,PROBDEATH,Y%d,DE\t%s\t%s p"
                        .formatted(age, age < 85 ? chance(age, 1) + " " : ": ", chance(age, 1)))
            + "A,PROBDEATH,Y_GE85,DE\t1.00000 \t: \nA,PROBDEATH,Y_GE100,DE\t: \t1.00000 p\n";
    expectYearly(table, "columns.mortality = 2021, where.geo = DE");
    assertThat(1 - life(table, "columns.mortality = 2001").survival(95))
        .isCloseTo(chance(95, 1), within(1e-6));
  }

  @Test
  void singleYearsMayBeLabelledAsTheCdcAndEurostatDo() {
    expectYearly(
        "Table 1\nAge (years),Probability of dying between ages x and x + 1,Number surviving\n,qx,lx\n"
            + lines(0, 100, 1, age -> "%d–%d,%s,9".formatted(age, age + 1, chance(age, 1)))
            + "100 and over,1.000000,9\nSOURCE: the office,,\n",
        "");
    expectYearly(
        "sex,age,OBS_VALUE\n"
            + lines(
                1,
                100,
                1,
                age -> "F,Y%d,%s\nM,Y%1$d,0.5".formatted(100 - age, chance(100 - age, 1)))
            + "F,Y_GE100,1\nF,Y_LT1,0.003\n",
        "columns.mortality = OBS_VALUE, where.sex = F");
  }

  @Test
  void sexesSideBySideAreChosenByNumber() {
    String table =
        "Males,,,Females,\nage,qx,,age,qx\n"
            + lines(0, 101, 1, age -> "%d,0.5,,%1$d,%s".formatted(age, chance(age, 1)));

    expectRefusal(table, "", "life.table.columns.mortality", "2 (\"qx\"), 5 (\"qx\")");
    expectYearly(table, "columns.mortality = 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<1 year|%d-%d years|85+ years|4",
        "AGELT1|AGE%d-%d|AGE85PLUS|4",
        "0|%d–%d|85+|4",
        "0-1|%d-%d|85 and over|5",
        "Under 1|%d to %d|≥85|4"
      })
  void labelledBandsGiveYearlyChances(String infants, String band, String open, int reach) {
    expectBands(
        "Age group,qx\n%s,0.004\n%s,0.001\n".formatted(infants, band.formatted(1, reach))
            + lines(5, 85, 5, age -> band.formatted(age, age + reach) + "," + chance(age, 5))
            + open
            + ",1\n",
        "");
  }

  @Test
  void agesThatAreSpacedLikeBandsNeedTheKeyOrAHeadingThatTells() {
    String rows =
        "0,0.004\n1,0.001\n" + lines(5, 85, 5, age -> age + "," + chance(age, 5)) + "85,1\n";

    expectRefusal("age,mortality\n" + rows, "", "life.table.bands");
    expectRefusal("x,qx\n20,0.01\n40,0.02\n60,0.1\n", "", "life.table.bands");
    expectBands("age,mortality\n" + rows, "bands = true");
    expectBands("x,nqx\n" + rows, "");
    assertThat(life("age,mortality\n" + rows, "bands = false").survival(40))
        .isEqualTo(1 - chance(40, 5));
    assertThat(
            life("age,mortality\n20,0.001\n40,0.002\n60,0.009\n80,0.05\n99,0.33\n", "").survivals())
        .isEqualTo(Runs.settings("life-cycle").model().life(0).survivals());
  }

  @Test
  void yearlyRatesForBandsAreNotTakenForChancesOverThem() {
    String table = "Age,Female\n20-24,0.001\n25-29,0.002\n30+,0.1\n";

    expectRefusal(table, "columns.mortality = Female", "life.table.bands", "life.table.rates");
    Life life = life(table, "columns.mortality = Female, rates = true");
    assertThat(life.survival(27)).isCloseTo(Math.exp(-0.002), within(1e-12));
    assertThat(life.survival(70)).isCloseTo(Math.exp(-0.1), within(1e-12));
  }

  @Test
  void neitherAYearIsAUnitNorACountryARate() {
    expectYearly(
        "geo,age,2100\n" + lines(0, 100, 1, age -> "MX," + age + "," + chance(age, 1)),
        "where.geo = MX, columns.mortality = 2100");
  }

  @Test
  void unitsComeFromTheKeyTheHeadingOrTheCellsAndAreNeverGuessed() {
    String perThousand = lines(0, 100, 1, age -> age + "," + 1000 * chance(age, 1));

    expectRefusal("age,qx\n" + perThousand, "", "life.table.per");
    expectYearly("age,qx\n" + perThousand, "per = 1000");
    expectYearly("age,\"qx (per 1,000)\"\n" + perThousand, "");
    expectYearly(
        "age;qx\n"
            + lines(
                0,
                100,
                1,
                age -> String.format(Locale.GERMANY, "%d;%.9f %%", age, 100 * chance(age, 1))),
        "");
    // None of these is above 1, though they are per cent.
    expectRefusal(
        "age,qx\n" + lines(20, 55, 1, age -> age + "," + 100 * chance(age, 1)),
        "",
        "life.table.per");
    expectRefusal("age,qx\n20,0.1%\n31,0.2\n", "", "line 3", "life.table.per");
    expectRefusal("age,lx\n20,1\n31,0.9\n", "columns.mortality = lx", "no chances of dying");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "life.mortality={200=0.1,300=0.2}",
        "life.earnings={70=1,80=2}",
        "life={first-age=1,last-age=12,retirement=9}",
        "population.types.a.life.earnings={1=1,5=2}"
      })
  void agesThatAllLieOutsideTheLifeAreRefused(String change) {
    assertThatThrownBy(() -> Runs.settings("life-cycle", change))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("all lie outside");
  }

  @Test
  void typesMayTakeTheirOwnRowsOfOneFileAndKeepTheCommonEarnings() {
    Path table = Runs.write(folder.resolve("t.csv"), "sex,x,q(x),l(x)\nF,20,0.01,9\nM,20,0.02,9\n");
    String own = "population.types.%s.life={file=\"" + table + "\",table.where.sex=%1$s}";

    Life men = Runs.settings("life-cycle", own.formatted("F"), own.formatted("M")).model().life(1);

    assertThat(men.survival(50)).isEqualTo(0.98);
    assertThat(men.earnings()[25] / men.earnings()[0]).isCloseTo(2.5, within(1e-12));
  }

  @Test
  void theLifeExpectancyIsPrinted() {
    // A constant chance q leaves 1/q periods, of which the last is lived by half.
    String changes =
        "life.mortality={20=0.2} behaviour.kind=life-cycle-rule population.size=50 simulation.periods=2";

    assertThat(Runs.resolved("life-cycle", changes).printed().text())
        .contains("Life expectancy at age 20 is 4.5 more periods, to age 24.5.");
    assertThat(Runs.run(folder, "life-cycle", changes).get("life_expectancy"))
        .isCloseTo(24.5, within(1e-6));
  }

  @Test
  void aRunStoresTheYearlyNumbersAlone() {
    String table =
        "who,age,q\n"
            + lines(20, 85, 5, age -> "secret,%d,%s".formatted(age, 1000 * chance(age, 5)))
            + "secret,85,1000\n";
    ResolvedScenario given =
        Runs.resolved(scenario(table, "bands = true, per = 1000, where.who = secret"));
    Map<String, byte[]> copies = new LinkedHashMap<>();

    String text = given.printed().textWithCopies(copies);

    String copy = new String(copies.get("inputs/table.csv"), StandardCharsets.UTF_8);
    assertThat(text + copy).doesNotContain("secret", "bands");
    Runs.write(folder.resolve("run/inputs/table.csv"), copy);
    ResolvedScenario stored =
        Runs.resolved(Runs.write(folder.resolve("run/scenario.conf"), text).toString());
    assertThat(stored.settings().model().life(0).sameAs(given.settings().model().life(0))).isTrue();
    assertThat(given.agreesWith(stored, false)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"inputs/old.csv", "old.csv"})
  void anOlderScenarioKeepsItsYearlyChances(String path) {
    Runs.write(folder.resolve(path), "age,mortality,earnings\n20,0.1,1\n25,0.2,1\n30,0.3,1\n");
    String text = "format = 2\nlife.file = \"" + path + "\"";

    for (int written = 0; written < 2; written++) {
      ResolvedScenario read =
          Runs.resolved(Runs.write(folder.resolve("scenario.conf"), text).toString());
      assertThat(read.settings().model().life(0).survival(25)).isEqualTo(0.8);
      text = read.printed().text();
    }
  }
}
