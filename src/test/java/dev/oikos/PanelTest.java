package dev.oikos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.charts.Report;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The households that a run follows through every period. */
class PanelTest {
  private static final int SIZE = 600;
  private static final int PERIODS = 30;
  private static final Offset<Double> ROUNDING = within(1e-10);
  private static final String PLAIN =
      "behaviour.kind=fixed population.size=600 simulation={periods=30,burn-in=5}";

  /** Every tax and every transfer, and an event, which brings a second economy. */
  private static final String FULL =
      PLAIN
          + " population.types={a.share=0.7,b={share=0.3,labour-productivity=2,capital-productivity=1.1}}"
          + " risk.productivity.deviation=0.3 economy.labour.benefit=0.3"
          + " life={first-age=20,last-age=39,retirement=35,mortality.20=0.02,earnings={20=1,34=1.5}}"
          + " government={labour-tax=0.2,progressivity=0.15,capital-tax=0.25,spending=0.1,pension=0.3,wealth-tax=0.02,wealth-tax-exemption=3}"
          + " events=[{period=12,set=government.capital-tax,to=0.4}]";

  @TempDir static Path everybody;
  private static List<Row> panel;

  @TempDir Path folder;

  @BeforeAll
  static void followEverybody() {
    Runs.simulate(everybody, "ks", FULL, "simulation.panel=1000");
    panel = Runs.rows(everybody, Tables.PANEL);
    assertThat(panel).hasSize(SIZE * PERIODS);
  }

  private static List<Row> in(double period) {
    return panel.subList((int) period * SIZE, ((int) period + 1) * SIZE);
  }

  private static double mean(List<Row> rows, String column) {
    return rows.stream().mapToDouble(row -> row.get(column)).average().orElseThrow();
  }

  @Test
  void incomeIsMarketIncomeLessTaxesPlusTransfers() {
    assertThat(panel)
        .anyMatch(row -> row.get("age") >= 35)
        .anyMatch(row -> row.get("age") < 35 && row.get("labour") == 0)
        .anyMatch(row -> row.get("capital") > 3)
        .anyMatch(row -> row.get("capital") < 3);
    for (Row row : panel) {
      assertThat(row.get("market_income") - row.get("taxes") + row.get("transfers"))
          .isCloseTo(row.get("income"), ROUNDING);
    }
  }

  @Test
  void aPanelOfEverybodyAddsUpToTheGovernmentsAccounts() {
    List<Row> periods = Runs.rows(everybody, Tables.AGGREGATES);
    assertThat(periods).hasSize(PERIODS);
    assertThat(
            List.of(
                "payroll_tax", "labour_tax_revenue", "capital_tax_revenue", "wealth_tax_revenue"))
        .allMatch(column -> mean(periods, column) > 0);
    for (Row all : periods) {
      List<Row> rows = in(all.time());
      double payroll = all.get("payroll_tax") * all.get("wage") * all.get("aggregate_labour");
      double[] revenues = {
        payroll,
        all.get("labour_tax_revenue"),
        all.get("capital_tax_revenue"),
        all.get("wealth_tax_revenue")
      };
      assertThat(mean(rows, "taxes")).isCloseTo(DoubleStream.of(revenues).sum(), ROUNDING);
      assertThat(mean(rows, "transfers")).isCloseTo(payroll + all.get("transfer"), ROUNDING);
      assertThat(mean(rows, "market_income")).isCloseTo(all.get("output"), ROUNDING);
    }
  }

  @Test
  void itAgreesWithTheTypesAndTheLastPeriodsHouseholds() {
    assertThat(Runs.rows(everybody, Tables.TYPES))
        .isNotEmpty()
        .allSatisfy(
            type -> {
              List<Row> own =
                  in(type.time()).stream().filter(row -> row.text().equals(type.text())).toList();
              assertThat(mean(own, "income")).isCloseTo(type.get("income"), ROUNDING);
            });
    List<Row> last = Runs.rows(everybody, Tables.HOUSEHOLDS);
    assertThat(last).hasSize(SIZE);
    for (Row household : last) {
      Row followed = in(PERIODS - 1).get((int) household.get("household"));
      assertThat(
              followed
                  .in(Tables.HOUSEHOLDS)
                  .with("household", followed.get("household") % SIZE)
                  .numbers())
          .containsExactly(household.with("mpc", Double.NaN).numbers());
    }
  }

  @Test
  void aHouseholdKeepsItsNumberAndItsSavingsAndANewbornHasANewNumber() {
    Set<Double> known = new HashSet<>();
    in(0).forEach(row -> known.add(row.get("household")));
    assertThat(known).hasSize(SIZE).allMatch(number -> number < SIZE);
    for (int i = SIZE; i < panel.size(); i++) {
      Row before = panel.get(i - SIZE);
      Row now = panel.get(i);
      if (now.get("age") == 20) {
        assertThat(known.add(now.get("household"))).isTrue();
        assertThat(now.get("household")).isEqualTo(i % SIZE + SIZE * now.time());
      } else {
        assertThat(now.get("household")).isEqualTo(before.get("household"));
        assertThat(now.get("capital"))
            .isCloseTo(before.get("wealth") - before.get("consumption"), ROUNDING);
      }
    }
    assertThat(known).hasSizeGreaterThan(2 * SIZE);
  }

  @Test
  void aResumedRunHasTheSameBytes() {
    Runs.stopAt(
        folder,
        Runs.resolved("ks", FULL, "simulation.panel=1000"),
        RunPosition.Phase.SIMULATION,
        15);
    new Oikos().resume(folder);
    assertThat(Runs.runTables(folder))
        .containsKey("panel.csv")
        .containsAllEntriesOf(Runs.runTables(everybody));
  }

  @Test
  void aSmallPanelIsEvenlySpacedAndChangesNoOtherTable() throws IOException {
    Runs.simulate(folder.resolve("with"), "ks", PLAIN, "simulation.panel=3");
    Runs.simulate(folder.resolve("without"), "ks", PLAIN, "simulation.panel=0");
    assertThat(Files.readAllLines(folder.resolve("with/panel.csv")))
        .hasSize(1 + 3 * PERIODS)
        .first()
        .isEqualTo(
            "period,household,type,capital,labour,capital_productivity,labour_productivity,wealth,"
                + "consumption,consumption_fraction,productivity_shock,discount,"
                + "market_income,taxes,transfers,income");
    assertThat(Runs.rows(folder.resolve("with"), Tables.PANEL))
        .extracting(row -> row.get("household"))
        .containsOnly(100.0, 300.0, 500.0);
    Map<String, String> others = Runs.runTables(folder.resolve("with"));
    others.remove("panel.csv");
    assertThat(others).isEqualTo(Runs.runTables(folder.resolve("without")));
  }

  @Test
  void theReportDoesNotReadThePanel() throws IOException {
    Runs.run(folder, "ks", PLAIN, "simulation.panel=3");
    byte[] report = Files.readAllBytes(folder.resolve("report.html"));
    Files.delete(folder.resolve("report.html"));
    Runs.write(folder.resolve("panel.csv"), "period\nnot a number\n");
    RunFolder run = new RunFolder(folder);
    Report.write(new RunTables(run), Summary.read(run));
    assertThat(folder.resolve("report.html")).hasBinaryContent(report);
  }

  @Test
  void aSizeOutOfRangeIsRefused() {
    for (String size : List.of("-1", "100001", "2.5")) {
      assertThatThrownBy(() -> Runs.settings("ks", "simulation.panel=" + size))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("simulation.panel", "a whole number from 0 to 100,000");
    }
  }
}
