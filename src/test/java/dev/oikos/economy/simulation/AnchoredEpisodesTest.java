package dev.oikos.economy.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.Column;
import dev.oikos.model.EventTime;
import dev.oikos.testing.Runs;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Which times and states the training economies show to a learner that draws its own states. */
class AnchoredEpisodesTest {
  private static final String SURPRISES =
      "events=[{announced=300,period=305,until=308,set=government.capital-tax,to=0.1},{period=320,scale=technology,by=1.05}]";

  private static List<EventTime> times(AnchoredEpisodes episodes, int economy) {
    return LongStream.range(0, 3000)
        .mapToObj(period -> episodes.eventTime(economy, period))
        .toList();
  }

  private static AnchoredEpisodes episodes(Settings settings) {
    return new AnchoredEpisodes(settings.model(), settings.training());
  }

  @Test
  void theFirstEconomyIsNeverRestartedAndHasNoEvents() {
    AnchoredEpisodes episodes = episodes(Runs.settings("capital-tax-cut", SURPRISES));
    assertThat(LongStream.range(1, 3000).mapToObj(period -> episodes.restart(0, period)))
        .containsOnlyNulls();
    assertThat(times(episodes, 0)).containsOnly(EventTime.NO_EVENTS);
  }

  @Test
  void bothWhatComesAndWhatIsExpectedInVainArePlayed() {
    List<EventTime> times = times(episodes(Runs.settings("capital-tax-cut", SURPRISES)), 1);
    assertThat(times)
        .contains(
            new EventTime(300, 300),
            new EventTime(304, 300),
            new EventTime(330, 320),
            new EventTime(330, 300));
    assertThat(times).allMatch(time -> time.known() <= time.period());
  }

  @Test
  void aCopyOfTheFirstEconomyHasItsTechnology() {
    AnchoredEpisodes episodes = episodes(Runs.settings("ks"));
    double first = 0;
    int copies = 0;
    for (long period = 1; period < 500; period++) {
      first = episodes.technology(0, period, first);
      if (episodes.restart(1, period) != null) {
        assertThat(episodes.technology(1, period, 1 - first)).isEqualTo(first);
        copies++;
      }
    }
    assertThat(copies).isGreaterThan(10);
  }

  @Test
  void theRarestStateHasItsWeightInEveryPeriod() {
    TrainingEconomies run =
        new TrainingEconomies(
            "aiyagari",
            "training.states=drawn training.economies=1 risk.productivity={kind=chain,values=[1,500],transition=[[0.9999,0.0001],[0.1,0.9]]}");
    IntStream.range(0, 20).forEach(period -> run.step());
    double[] weights = run.column(Column.WEIGHT);
    double[] shocks = run.column(Column.PRODUCTIVITY_SHOCK);
    double top =
        IntStream.range(0, weights.length)
            .mapToDouble(row -> shocks[row] > 1 ? weights[row] : 0)
            .sum();
    assertThat(top / weights.length).isCloseTo(0.0001 / 0.1001, withinPercentage(1e-6));
  }
}
