package dev.oikos.economy.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.Restart;
import dev.oikos.model.EventTime;
import dev.oikos.testing.Runs;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Which dates in the calendar of events training visits. Each episode here has 48 periods. */
class TrainingCalendarTest {
  private static final int LENGTH = 48;
  private static final String ANNOUNCED = "{period=2040,announced=2000,scale=technology,by=1.1}";

  private static EconomySchedule schedule(String events) {
    Settings settings =
        Runs.visiting("ks", "training.episode-length=47", "events=[" + events + "]");
    return EconomyPlan.training(settings, settings.training()).schedule();
  }

  /** The first period of each of a thousand episodes of the first economy. */
  private static LongStream episodes() {
    return LongStream.range(0, 1000).map(episode -> episode * LENGTH);
  }

  /** The first period of each lap, in the episodes that are cut into laps. */
  private static LongStream laps(EconomySchedule schedule) {
    return episodes()
        .filter(start -> schedule.restart(0, start + 12) != null)
        .flatMap(start -> LongStream.of(start, start + 12, start + 24, start + 36));
  }

  private static List<EventTime> times(EconomySchedule schedule, LongStream periods) {
    return periods.mapToObj(period -> schedule.eventTime(0, period)).toList();
  }

  private static double share(List<EventTime> times, Predicate<EventTime> test) {
    return (double) times.stream().filter(test).count() / times.size();
  }

  @Test
  void halfOfTheEpisodesHaveNoEventsAndTheRestShareTheDatesOfChange() {
    EconomySchedule schedule = schedule("{period=2000,until=2500,scale=technology,by=1.1}");
    List<EventTime> starts = times(schedule, episodes());
    assertThat(share(starts, EventTime.NO_EVENTS::equals)).isCloseTo(0.5, within(0.05));
    assertThat(share(starts, EventTime.at(2000)::equals)).isCloseTo(0.25, within(0.05));
    assertThat(share(starts, EventTime.at(2500)::equals)).isCloseTo(0.25, within(0.05));
    assertThat(laps(schedule)).isEmpty();
  }

  @Test
  void aSurpriseToCapitalAloneLeavesNoDateToVisit() {
    assertThat(times(schedule("{period=2000,scale=capital,by=0.5}"), episodes()))
        .containsOnly(EventTime.NO_EVENTS);
  }

  /** A learner would otherwise come to expect the surprises. */
  @Test
  void betweenRestartsTimeGoesOnAsExpectedAndNoNewsComes() {
    EconomySchedule schedule =
        schedule(ANNOUNCED + ",{period=2010,until=2020,scale=technology,by=0.9}");
    for (long period = 1; period < 100 * LENGTH; period++) {
      EventTime before = schedule.eventTime(0, period - 1);
      if (schedule.restart(0, period) == null) {
        assertThat(schedule.eventTime(0, period))
            .isEqualTo(before.equals(EventTime.NO_EVENTS) ? before : before.ahead(1));
      }
    }
  }

  @Test
  void halfOfTheEpisodesRepeatTheWaitForAnAnnouncedChangeInLaps() {
    EconomySchedule schedule = schedule(ANNOUNCED);
    List<EventTime> starts = times(schedule, laps(schedule));
    assertThat(starts.size() / 4000.0).isCloseTo(0.5, within(0.05));
    assertThat(share(starts, EventTime.at(1999)::equals)).isCloseTo(1 / 3.0, within(0.04));

    List<EventTime> waiting = starts.stream().filter(time -> time.known() != 1999).toList();
    assertThat(waiting).allMatch(time -> time.known() == 2000);
    assertThat(waiting.stream().mapToLong(EventTime::period).distinct().sorted().toArray())
        .containsExactly(LongStream.rangeClosed(2000, 2032).toArray());
    // A lap starts 8 + 40 u² periods before the change, so half start within 18 of it.
    assertThat(share(waiting, time -> time.period() > 2022)).isCloseTo(0.5, within(0.05));
  }

  @Test
  void aNewLapOnlyPausesUnlessEachLapDestroysCapital() {
    EconomySchedule kept = schedule(ANNOUNCED);
    assertThat(laps(kept).filter(t -> t % LENGTH > 0).mapToObj(t -> kept.restart(0, t)))
        .containsOnly(Restart.PAUSE);
    EconomySchedule destroyed = schedule("{period=2040,announced=2000,scale=capital,by=0.5}");
    assertThat(laps(destroyed).filter(t -> t % LENGTH > 0).mapToObj(t -> destroyed.restart(0, t)))
        .extracting(Restart::origin)
        .containsOnly(Restart.Origin.STEADY_STATE);
  }
}
