package dev.oikos.solving.optimum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.Model;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.Group;
import dev.oikos.testing.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which households have their problems solved. */
class SelectionTest {
  @TempDir Path folder;

  /** Later types hold more capital. */
  private static List<Integer> types(Model model) {
    return Selection.types(
        model,
        IntStream.range(0, model.types().size())
            .mapToObj(type -> new SimulatedStretch.TypeMeans(1 + type, 1))
            .toList());
  }

  @Test
  void ofAFewTypesAllThatLearnAreSolved() {
    Model model =
        Runs.settings(
                "ks",
                "population.types={a={share=0.3},b={share=0.3,behaviour.kind=fixed},c={share=0.4}}")
            .model();
    assertThat(types(model)).containsExactly(0, 2);
  }

  @Test
  void ofManyTypesItTakesTheExtremesThoseThatEventsNameAndThenTheRichest() {
    List<String> changes = new ArrayList<>();
    for (int type = 0; type < 20; type++) {
      changes.add("population.types.t" + (10 + type) + ".share=0.05");
    }
    changes.add("population.types.t11.preferences.discount=0.9");
    changes.add("population.types.t13.labour-productivity=2");
    changes.add("population.types.t15.capital-productivity=0.8");
    changes.add("events=[{period=2000,type=t17,scale=labour-productivity,by=1.2}]");
    assertThat(types(Runs.settings("ks", changes.toArray(String[]::new)).model()))
        .containsExactly(1, 3, 5, 7, 12, 13, 14, 15, 16, 17, 18, 19);
  }

  @Test
  void aGroupHasItsTypesShareAndTheProductivityThatEventsGaveIt() {
    Settings settings = Runs.settings("ks-new-technology");
    List<Group> groups =
        Selection.groups(settings, List.of(0, 1, 2), Histories.stationary(settings.model(), 11, 1));

    assertThat(groups.get(0).members(EventTime.at(499)).productivity(0)).isEqualTo(1);
    assertThat(groups.get(0).members(EventTime.at(500)).productivity(0)).isEqualTo(1.3);
    assertThat(groups.get(1).members(EventTime.at(500)).productivity(0)).isEqualTo(0.8);
    assertThat(groups.get(2).share()).isEqualTo(0.4);
  }

  private List<Group> ofSurvey(String column) {
    Path survey =
        Runs.write(
            folder.resolve("survey.csv"), "skill,weight\n4,2\n0.2,1\n1,1\n0.4,1\n2,2\n1.4,1\n");
    Settings settings =
        Runs.settings(
            "ks",
            "population.file.path=" + survey,
            "population.file.rescale=false",
            "population.file.columns={weight=weight," + column + "=skill}");
    return Selection.groups(settings, List.of(0), Histories.stationary(settings.model(), 11, 1));
  }

  @Test
  void aSurveysPayIsCutIntoFourClassesThatKeepItsMeanAndVariance() {
    List<Group> groups = ofSurvey("labour-productivity");
    IntToDoubleFunction moment =
        power ->
            groups.stream()
                .mapToDouble(group -> group.share() * Math.pow(group.standing().lambda(), power))
                .sum();

    assertThat(moment.applyAsDouble(1)).isCloseTo(15 / 8.0, within(1e-12));
    assertThat(moment.applyAsDouble(2)).isCloseTo(43.16 / 8, withinPercentage(1));
    assertThat(groups).hasSize(4).extracting(Group::scale).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void aSurveyWithTooManyReturnsToKeepApartIsCutIntoPartsOfEqualWeight() {
    List<Group> groups = ofSurvey("capital-productivity");

    assertThat(groups.stream().mapToDouble(group -> group.standing().kappa()).toArray())
        .containsExactly(new double[] {0.3, 1.2, 2, 4}, within(1e-12));
    assertThat(groups).extracting(Group::share).containsOnly(0.25);
  }

  @Test
  void aTypeInDebtStillHasAGridAsWideAsItsIncome() {
    Settings settings = Runs.settings("aiyagari-debt");
    SimulatedStretch run = Histories.stationary(settings.model(), 8, 1);
    SimulatedStretch indebted =
        new SimulatedStretch(
            run.stretch(),
            run.periods(),
            List.of(new SimulatedStretch.TypeMeans(-1, 1)),
            List.of(),
            null);
    assertThat(Selection.groups(settings, List.of(0), indebted).get(0).scale())
        .isCloseTo(settings.steady().consumption(), within(1e-9));
  }
}
