package dev.oikos.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.error.BadInputException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.testing.Runs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  @TempDir Path folder;

  private Settings file(String text, String... changes) {
    return resolved(text, changes).settings();
  }

  private ResolvedScenario resolved(String text, String... changes) {
    return Runs.resolved(Runs.write(folder.resolve("my.conf"), text).toString(), changes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "preferences.discont=0.9|unknown key preferences.discont. Did you mean discount?",
        "trainig.steps=5|Did you mean training?",
        "training.algorithm=sca|Did you mean sac? Allowed: euler, ppo",
        "preferences.discount=1|preferences.discount must be a number above 0 and below 1",
        "preferences.discount=0,95|with a decimal point",
        "preferences.discount=NaN|must be a number",
        "population.size=2.7|population.size must be a whole number",
        "population.size=1e12|would need at least 16000 GB",
        "population.types.a.share=0.5 population.types.b.share=0.4|shares that add to 0.9",
        "economy.labour.spell.bad=9|probability of staying unemployed 1.111 when good times turn bad",
        "economy.labour.unemployment.good=0.001|probability of losing a job",
        "economy.labour.kind=chosen|leisure-weight must be above 0",
        "preferences.leisure-weight=1|leaves no leisure",
        "economy.technology.kind=ar1|For job risk without them, give one rate and one spell",
        "economy.technology.kind=constant economy.labour={unemployment=0.9,spell=1}|spell is too short for economy.labour.unemployment",
        "economy=3|economy must be a section",
        "training.profile=paper|cannot be paper for euler",
        "training.tau=0.1|unknown key training.tau",
        "simulation.burn-in=5000|must be less than simulation.periods",
        "behaviour.kind=habit behaviour.own-weight=0.95|must add to at most 1",
        "behaviour.kind=mine|pass --plugin",
        "events=[{period=9,scale=capital,by=2,until=12}]|capital is scaled once",
        "events=[{period=9,scale=capital,by=2,type=al}]|Did you mean all?",
        "events=[{period=9999,scale=capital,by=2}]|events.1.period is never reached",
        "population.grid.capital-productivity={from=1,to=2,points=3} population.size=2|at least the grid's 3 cells"
      })
  void badInputNamesTheKeyAndWhatIsAllowed(String changes, String message) {
    assertThatThrownBy(() -> Runs.settings("ks", changes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "extends = ks/sed = 2|my.conf, line 2: unknown key sed",
        "extends = ks/preferences.discount = 0,95/seed = 1|write the number with a decimal point",
        "extends = my.conf|round in a circle",
        "extends = kss|Did you mean ks?",
        "format = 4|format is 4, which needs a newer Oikos. This one reads up to 3",
        "seed = ${HOME}|substitution",
        "include \"other.conf\"|include is not supported",
        "include file(\"other.conf\")|include is not supported",
        "include classpath(\"reference.conf\")|include is not supported",
        "# nothing|holds no settings"
      })
  void badFilesAreNamed(String text, String message) {
    assertThatThrownBy(() -> file(text.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("my.conf", message);
  }

  @Test
  void aScenarioMakesNoRequestAndCannotOverflowTheStack() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String url = "\"http://127.0.0.1:" + server.getLocalPort() + "/a.conf\"";
      for (String text :
          List.of("include url(" + url + ")", "include " + url, "extends = " + url)) {
        assertThatThrownBy(() -> file(text)).isInstanceOf(BadInputException.class);
      }
      server.setSoTimeout(50);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
    assertThatThrownBy(() -> file("a" + "{a".repeat(50_000)))
        .hasMessageContaining("nested deeper than 32");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
  void filesAsWindowsSavesThemReadAlike(String charset, boolean marked) throws IOException {
    String text = "extends = ks\npopulation.types { \"ménage\" { share = 1 } }\n";
    String saved = (marked ? "\uFEFF" : "") + text.replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("saved.conf"), saved, Charset.forName(charset));
    assertThat(Runs.resolved(file.toString()).printed().text())
        .isEqualTo(resolved(text).printed().text())
        .contains("ménage");
    assertThat(Runs.settings(file.toString()).notes()).isEmpty();
  }

  @Test
  void everyPresetsPrintoutReadsBackAsTheSameScenario() {
    for (String preset : Presets.NAMES) {
      boolean learns = Runs.settings(preset).training() != null;
      for (String algorithm : learns ? TrainingDefaults.ALGORITHMS : List.of("euler")) {
        ResolvedScenario first =
            Runs.resolved(preset, learns ? "training.algorithm=" + algorithm : "seed=1");
        ResolvedScenario again = resolved(first.printed().text());
        assertThat(again.printed().text()).isEqualTo(first.printed().text());
        assertThat(again)
            .usingRecursiveComparison()
            .ignoringFields("experiment.settings.name", "printout", "given")
            .isEqualTo(first);
      }
    }
  }

  @Test
  void anOverrideIsReportedUnderTheOptionThatGaveIt() {
    KeyOverride slip = new KeyOverride("--free", "population.types.lwo.share=0", true);
    ResolvedScenario added =
        SettingsReader.readWith("ks-mild", List.of(slip), EarlierRuns.NONE, Catalogue.builtIn());
    assertThat(added.addedTypes()).containsExactly(new KeyOverride.AddedType(slip, "lwo", "low"));
    assertThat(added.settings().notes()).anyMatch(note -> note.startsWith("--free adds"));
    for (boolean cited : List.of(true, false)) {
      List<KeyOverride> bad = List.of(new KeyOverride("--free", "seed=x", cited));
      assertThatThrownBy(
              () -> SettingsReader.readWith("ks", bad, EarlierRuns.NONE, Catalogue.builtIn()))
          .hasMessageStartingWith(cited ? "--free: seed must" : "seed must");
    }
  }

  @Test
  void changingAKindDropsOnlyWhatNoLongerApplies() {
    Settings settings =
        file(
            "extends = rbc\ntraining { steps = 77, labour-weight = 1 }",
            "training.algorithm=sac economy.technology.kind=two-state");
    assertThat(settings.training().task().steps()).isEqualTo(77);
    assertThat(settings.model().economy().technology())
        .isEqualTo(new Technology.TwoState(1.02, 0.98, 8));
    assertThat(settings.notes())
        .singleElement()
        .asString()
        .contains("training.labour-weight no longer applies");
  }

  @Test
  void aFilesPopulationReplacesTheInheritedOneWhileSetChangesOneKey() {
    Function<Settings, List<String>> names =
        s -> s.model().types().stream().map(TypeSpec::name).toList();
    assertThat(names.apply(file("extends = ks-mild\npopulation.types { x {}, y {} }")))
        .containsExactly("x", "y");
    Settings changed = Runs.settings("ks-mild", "population.types.low.capital-productivity=0.5");
    assertThat(names.apply(changed)).containsExactly("high", "low", "middle");
    assertThat(changed.model().types())
        .extracting(TypeSpec::members)
        .containsExactly(300, 300, 1400);
    assertThat(changed.model().types().get(1).capitalProductivity()).isEqualTo(0.5);
    assertThat(
            Runs.settings("rbc-grid", "population.grid.labour-productivity.points=23")
                .model()
                .households())
        .isEqualTo(69);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rbc|seed=1|capital labour technology",
        "ks|seed=1|capital labour aggregate_capital technology",
        "ks-mild|population.types.low.preferences.discount=0.9|capital labour aggregate_capital technology capital_productivity discount",
        "rbc-grid|seed=1|capital labour aggregate_capital aggregate_labour technology capital_productivity labour_productivity",
        "ks-new-technology|seed=1|capital labour aggregate_capital technology labour_productivity labour_shift"
      })
  void householdsObserveWhatDiffersBetweenThem(String preset, String change, String expected) {
    assertThat(Runs.settings(preset, change).training().task().inputs())
        .extracting(input -> input.name())
        .containsExactly(expected.split(" "));
  }

  @Test
  void theUntrainedPolicyIsTheSameForEveryCalibration() {
    Function<Settings, float[]> weights =
        s -> s.training().hyperparameters().start(s.training().task()).policy().weights();
    assertThat(weights.apply(Runs.settings("ks")))
        .isEqualTo(weights.apply(Runs.settings("ks-1998")));
  }

  @Test
  void anItemOfAListCanBeSet() {
    ResolvedScenario one = Runs.resolved("aiyagari-patience", "risk.discount.values[1]=0.965");
    assertThat(one.printed().text())
        .isEqualTo(
            Runs.resolved("aiyagari-patience", "risk.discount.values=[0.93,0.965]")
                .printed()
                .text());
    assertThat(one.number("risk.discount.values[1]")).hasValue(0.965);
    ResolvedScenario reform =
        Runs.resolved("capital-tax-cut", "events[0].to=0.1 events[0].announced=440");
    assertThat(reform.printed().text()).contains("period = 450", "to = 0.1", "announced = 440");
    assertThatThrownBy(() -> Runs.resolved("capital-tax-cut", "events[1].to=0"))
        .hasMessageContaining("which has 1 item. Count them from 0");
    assertThatThrownBy(() -> Runs.resolved("capital-tax-cut", "events[0].to=3"))
        .hasMessageContainingAll("--set", "to");
    assertThatThrownBy(() -> Runs.resolved("ks", "evnts[0].to=0"))
        .hasMessageContaining("names no list");
  }
}
