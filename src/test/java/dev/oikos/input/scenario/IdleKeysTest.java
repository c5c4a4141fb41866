package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.plugin.PluginLoader;
import dev.oikos.output.store.RunFolder;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleKeysTest {
  private static final String TINY = "simulation.periods=30 population.size=20";
  private static final String TRAINING =
      "training.steps=12 training.economies=2 training.households=10";

  @TempDir Path folder;

  private List<String> idle(String text, String... changes) {
    return Runs.resolved(Runs.write(folder.resolve("my.conf"), text).toString(), changes)
        .idleKeys();
  }

  /** The second route: runs at two values of the key must write the same tables. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "aiyagari-patience|behaviour.kind=permanent-income|preferences.discount|0.9|0.8",
        "ks|behaviour.kind=fixed|behaviour.labour|0.2|0.3",
        "ks|behaviour.kind=fixed|training.learning-rate|0.1|0.2",
        "ks|behaviour.kind=fixed|training.algorithm|sac|ppo",
        "ks|behaviour.kind=fixed|simulation.impulse-size|2|3",
        "ks|behaviour.kind=fixed|government.balance|labour-tax|transfer",
        "ks|behaviour={kind=buffer-stock,speed=0}|behaviour.target|2|5",
        "ks|behaviour.kind=fixed economy.labour.unemployment={good=0,bad=0}|economy.labour.benefit|0.1|0.3",
        "ks|behaviour.kind=fixed economy.labour.unemployment={good=0,bad=0}|economy.labour.spell.bad|2|3",
        "rbc|behaviour.kind=fixed economy.technology.volatility=0|economy.technology.persistence|0.5|0.7",
        "rbc|behaviour.kind=fixed economy.technology={kind=two-state,good=1,bad=1}|economy.technology.duration|3|5",
        "aiyagari|behaviour.kind=fixed risk.productivity.deviation=0|risk.productivity.persistence|0.5|0.7",
        "aiyagari|behaviour.kind=fixed risk.productivity.states=1|risk.productivity.deviation|0.5|0.7",
        "aiyagari|behaviour.kind=fixed population.types={a.risk.productivity.kind=none,b.risk.productivity.deviation=0.1}|risk.productivity.deviation|0.5|0.7",
        "ks|behaviour.kind=fixed population.types={a.preferences.risk-aversion=2,b.preferences.risk-aversion=3}|preferences.risk-aversion|4|5",
        "ks|behaviour.kind=fixed population.types={a.behaviour.kind=habit,b.behaviour.consumption-fraction=0.1}|behaviour.consumption-fraction|0.2|0.3",
        "ks|behaviour.kind=fixed population.types={a.initial-capital=2,b.initial-capital=3}|population.initial-capital|4|5",
        "ks|" + TRAINING + "|training.labour-weight|0.1|0.5",
        "ks|" + TRAINING + "|training.even-share|0|0.7",
        "rbc|" + TRAINING + "|training.outcomes|2|3",
        "rbc|"
            + TRAINING
            + " training={algorithm=td3,warm-up=0,target-noise=0}|training.target-noise-clip|0.1|0.3"
      })
  void aKeyThatIsWarnedOfChangesNothing(
      String preset, String changes, String key, String one, String other) {
    Summary summary = Runs.run(folder.resolve("one"), preset, TINY, changes, key + "=" + one);
    Runs.run(folder.resolve("other"), preset, TINY, changes, key + "=" + other);
    assertThat(summary.warnings())
        .filteredOn(note -> note.contains("no effect"))
        .singleElement()
        .asString()
        .startsWith(key + " has no effect");
    Map<String, String> tables = Runs.runTables(folder.resolve("one"));
    // The Euler errors weigh equal outcomes by their chances, which moves their last digits.
    tables.keySet().removeIf(name -> name.endsWith(Tables.ACCURACY.file()));
    assertThat(Runs.runTables(folder.resolve("other"))).containsAllEntriesOf(tables);
    assertThat(
            Runs.resolved(folder.resolve("one").resolve(RunFolder.SCENARIO).toString()).idleKeys())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "aiyagari-patience|population.types={a={},b.risk.discount.kind=none} preferences.discount=0.9",
        "aiyagari|population.types={a={},b.risk.productivity.deviation=0} risk.productivity.persistence=0.8",
        "aiyagari|risk.productivity={deviation=0,persistence=0.8} population.types={a.risk.productivity.deviation=0.2,b={}}",
        "ks|economy.labour={benefit=0.1,unemployment={good=0,bad=0}} population.initial-labour=0",
        "ks|economy={capital-share=0.3,firm.kind=ces}",
        "ks|government.balance=labour-tax events=[{period=9,set=government.spending,to=0.1}]",
        "rbc|economy.labour.kind=fixed preferences.leisure-weight=0",
        "rbc|behaviour={kind=fixed,labour=0.2} simulation.impulse-size=2",
        "ks-mixed|training={steps=9,even-share=0.1,outcomes=2}",
        "capital-tax-cut|events[0].until=900"
      })
  void aKeyThatActsOnAnyoneIsNotWarnedOf(String preset, String changes) {
    assertThat(Runs.resolved(preset, changes).idleKeys()).isEmpty();
  }

  @Test
  void aFileIsWarnedOfByItsLineAndWhatOikosWroteIsNot() {
    assertThat(idle("extends = aiyagari-patience\npreferences.discount = 0.9"))
        .singleElement()
        .asString()
        .contains("my.conf, line 2: preferences.discount has no effect");
    for (String preset : Presets.NAMES) {
      assertThat(Runs.settings(preset).notes()).isEmpty();
      for (String change : List.of("seed=2", "behaviour.kind=fixed")) {
        ResolvedScenario scenario = Runs.resolved(preset, change);
        assertThat(scenario.idleKeys()).isEmpty();
        assertThat(idle(scenario.printed().text())).isEmpty();
        assertThat(idle(scenario.givenText(new HashMap<>()))).isEmpty();
      }
    }
    String shown = Runs.resolved("aiyagari-patience").printed().text();
    assertThat(idle(shown.replace("discount = 0.96", "discount = 0.91"))).hasSize(1);
  }

  @Test
  void aGivenPolicyLeavesTheTrainingIdle() {
    Path run = folder.resolve("run");
    Runs.run(run, "ks", TINY, TRAINING);
    String policy = "training.policy=" + run;
    assertThat(idle("extends = ks, training.steps = 5", policy, "training.start-from=" + run))
        .hasSize(2)
        .anyMatch(note -> note.startsWith("training.start-from has no effect"))
        .anyMatch(note -> note.contains("training.steps has no effect"));
    assertThat(idle("extends = ks, training.steps = 5", "training.start-from=" + run)).isEmpty();
    assertThat(Runs.resolved(run.resolve(RunFolder.SCENARIO).toString(), policy).idleKeys())
        .isEmpty();
  }

  @Test
  void aFirmOfTheUsersNeedNotAskForTheCapitalShare() {
    Catalogue catalogue =
        PluginLoader.load(Catalogue.builtIn(), List.of(Path.of("docs/examples/Land.java")));
    assertThat(Runs.resolved(catalogue, "aiyagari", "economy.firm.kind=land").idleKeys()).isEmpty();
    assertThat(
            Runs.resolved(catalogue, "aiyagari", "economy.firm.kind=land economy.capital-share=0.3")
                .idleKeys())
        .singleElement()
        .asString()
        .startsWith("economy.capital-share has no effect");
  }

  @Test
  void theKeysOfEventsAndOfSurveysCanBeIdleToo() {
    assertThat(
            idle(
                "extends = ks-marked, events = [{period=9, until=9000, type=low, scale=capital-productivity, by=2}]"))
        .hasSize(2)
        .anyMatch(note -> note.contains("events.1.until"))
        .anyMatch(note -> note.contains("events.1.by"));
    Runs.write(folder.resolve("survey.csv"), "k\n1\n2\n");
    String survey =
        "extends = ks, population { initial-capital = 3, file { path = survey.csv, columns.initial-capital = k } }";
    assertThat(idle(survey)).isEmpty();
    assertThat(idle(survey, "population.file.rescale=false"))
        .singleElement()
        .asString()
        .contains("population.initial-capital");
  }

  @Test
  void aKeyIsFoundIdleFromTheModelAloneAndTheTrialLeavesNoTrace() {
    String types =
        "population.types={a.risk.productivity={kind=chain,values=[1,2],transition=[[0.5,0.5],[0.5,0.5]]},b.labour-productivity=0}";
    ResolvedScenario scenario =
        Runs.resolved("aiyagari", types, "risk.productivity.width=2.5", "preferences.discount=0.9");

    assertThat(scenario.settings().notes())
        .singleElement()
        .asString()
        .startsWith("risk.productivity.width has no effect");
    assertThat(scenario.number("risk.productivity.width")).hasValue(2.5);
    assertThat(scenario.number("preferences.discount")).hasValue(0.9);
  }

  @Test
  void whatQualifiesARateIsIdleWhileThatStaysAtZero() {
    assertThat(idle("extends = ks, government.debt-speed = 0.2"))
        .singleElement()
        .asString()
        .endsWith("government.debt-speed has no effect, since government.debt is 0.");
    assertThat(
            idle(
                "extends = ks, government.debt-speed = 0.2",
                "events=[{period=9,set=government.debt,to=-0.2}]"))
        .isEmpty();
  }
}
