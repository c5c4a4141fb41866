package dev.oikos.solving.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.experiment.Unsolvable;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Paths on which wealth settles far more slowly than households look ahead. */
class LongPathTest {
  private static final String MILD =
      "preferences.risk-aversion=1 risk.productivity={kind=rouwenhorst,persistence=0.6,deviation=0.2,states=3}";

  @TempDir Path folder;

  /** Returns the last period of the path, after checking that it ends where the long run is. */
  private static long expectNoJump(ExactSolution found) {
    long last = found.moving().max().orElseThrow();
    CrossSection end = found.at(last);
    CrossSection after = found.at(last + 1);
    assertThat(after).isSameAs(found.after());
    assertThat(end.capital().gini()).isCloseTo(after.capital().gini(), within(5e-4));
    assertThat(end.capital().top1()).isCloseTo(after.capital().top1(), within(5e-4));
    assertThat(end.prices().capital()).isCloseTo(after.prices().capital(), withinPercentage(0.01));
    return last;
  }

  @Test
  void aSmallGainInOneTypesReturnSpreadsWealthOverThousandsOfPeriods() {
    ExactSolution found =
        new ExactSolution(
            Runs.settings(
                "aiyagari",
                MILD,
                "government={capital-tax=0.3,spending=0.17,balance=labour-tax}",
                "population.types={a.share=0.5,b.share=0.5}",
                "events=[{period=10,type=b,scale=capital-productivity,by=1.02}]"));

    assertThat(found.at(209).capital().gini()).isCloseTo(0.490, within(0.003));
    assertThat(found.after().capital().gini()).isGreaterThan(0.54);
    long last = expectNoJump(found);
    // The prices between knots are interpolated, and must clear the market all the same.
    for (long t = 200; t < last; t++) {
      CrossSection now = found.at(t);
      double held = (now.types().get(0).capital() + 1.02 * now.types().get(1).capital()) / 2;
      assertThat(held).isCloseTo(now.prices().capital(), withinPercentage(0.003));
    }
  }

  @Test
  void aSurveysFortunesRunDownWithoutAJump() {
    Path survey = Runs.write(folder.resolve("people.csv"), "worth,weight\n1,89\n10,10\n150,1\n");
    ExactSolution found =
        new ExactSolution(
            Runs.settings(
                "aiyagari",
                MILD,
                "preferences.discount=0.93 population.file.path=" + survey,
                "population.file.columns={initial-capital=worth,weight=weight}"));

    long last = expectNoJump(found);
    assertThat(found.at(400).capital().gini()).isGreaterThan(found.after().capital().gini() + 0.01);
    for (long t = 100; t < last; t++) {
      assertThat(found.at(t + 1).capital().gini())
          .isCloseTo(found.at(t).capital().gini(), within(0.002));
    }
  }

  /** Without deaths before the last age, a large generation is replaced by as large a one. */
  @Test
  void anEconomyThatNeverSettlesIsRefused() {
    Path survey = Runs.write(folder.resolve("ages.csv"), "age,weight\n1,3\n2,1\n");
    assertThatThrownBy(
            () ->
                new ExactSolution(
                    Runs.settings(
                        "aiyagari",
                        "risk.productivity.kind=none preferences={discount=0.6,risk-aversion=1}",
                        "life={first-age=1,last-age=2,retirement=2} population.file.path=" + survey,
                        "population.file.columns={age=age,weight=weight}")))
        .isInstanceOf(Unsolvable.class)
        .hasMessageContaining("still on its way to the long run");
  }

  @Test
  void aSearchSaysWhereItIsAndEndsWhenInterrupted() {
    List<String> stages = new ArrayList<>();
    assertThatThrownBy(
            () ->
                Progress.reportingTo(
                    stage -> {
                      stages.add(stage);
                      if (stage.contains("round 2")) {
                        Thread.currentThread().interrupt();
                      }
                    },
                    () -> new ExactSolution(Runs.settings("capital-tax-cut"))))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stages.get(0)).startsWith("the long run");
    assertThat(stages).last().asString().contains("period 450", "round 2");
  }

  @Property(seed = "3", tries = 50)
  void knotsInterpolateALineExactlyAndALongerPathKeepsThem(
      @ForAll @IntRange(min = 2, max = 1500) int dense,
      @ForAll @IntRange(min = 2, max = 20_000) int length) {
    PathKnots knots = PathKnots.of(dense, length);
    assertThat(knots.length()).isGreaterThanOrEqualTo(length);
    assertThat(PathKnots.of(dense, 2 * length).periods()).startsWith(knots.periods());
    PathKnots fewer = knots.thinned(300);
    assertThat(fewer.count()).isLessThanOrEqualTo(300);
    assertThat(knots.periods()).contains(fewer.periods());
    double[] line = DoubleStream.of(fewer.periods()).map(t -> 3 + 2.0 * t).toArray();
    for (int t = 0; t < knots.length(); t += 7) {
      assertThat(fewer.place(t).of(knot -> line[knot])).isCloseTo(3 + 2.0 * t, within(1e-9));
    }
  }
}
