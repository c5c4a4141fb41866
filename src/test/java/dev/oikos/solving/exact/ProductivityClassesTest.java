package dev.oikos.solving.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.oikos.economy.Model;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Survey;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Unsolvable;
import dev.oikos.solving.grid.Distribution;
import dev.oikos.solving.grid.ProductivityClasses;
import dev.oikos.testing.Runs;
import dev.oikos.util.numeric.Inequality;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A survey's many labour productivities, as the exact solution puts them into classes. */
class ProductivityClassesTest {
  private static final String ECONOMY =
      "risk.productivity={kind=rouwenhorst,persistence=0.8,deviation=0.5,states=2} preferences={discount=0.9,risk-aversion=1}";
  private static final double[] PAY =
      DoubleStream.generate(new Random(4)::nextGaussian).limit(600).map(Math::exp).toArray();

  private static final Model MODEL = Runs.settings("aiyagari").model();

  @TempDir Path folder;

  private Settings surveyed(double[] pay, String changes) {
    String rows =
        IntStream.range(0, pay.length)
            .mapToObj(i -> pay[i] + ",g" + i % 6)
            .collect(Collectors.joining("\n"));
    Path file = Runs.write(folder.resolve("people.csv"), "pay,group\n" + rows + "\n");
    return Runs.settings(
        "aiyagari",
        ECONOMY,
        "population.size=6000 population.file.columns.labour-productivity=pay population.file.path="
            + file,
        changes);
  }

  /**
   * Without taxes or borrowing, a household with twice the pay holds twice the capital. So the
   * right distribution is that of a single class, scaled to every row's pay.
   */
  @ParameterizedTest
  @ValueSource(strings = {"seed=1", "population.file.columns.type=group"})
  void inequalityIsThatOfAllRowsWhateverTypesTheyAreIn(String types) {
    GridSolver one = Refinement.settled(Runs.settings("aiyagari", ECONOMY));
    Distribution single = one.longRun(-1).distributions().get(0);
    double[] grid = single.step().grid();
    double[] mass = single.byPoint(cell -> true);
    int[] pairs = IntStream.range(0, PAY.length * mass.length).toArray();
    Inequality.Concentration right =
        new Inequality(
                IntStream.of(pairs).mapToDouble(i -> mass[i % mass.length]).toArray(),
                IntStream.of(pairs)
                    .mapToDouble(i -> PAY[i / mass.length] * grid[i % mass.length])
                    .toArray())
            .concentration();

    Inequality.Concentration found = new ExactSolution(surveyed(PAY, types)).before().capital();

    assertThat(found.gini()).isCloseTo(right.gini(), within(0.0015));
    assertThat(found.top1()).isCloseTo(right.top1(), within(0.0015));
    assertThat(found.top10()).isCloseTo(right.top10(), within(0.0015));
  }

  @Test
  void aLimitThatOneRowCannotCarryIsRefusedThoughItsClassCould() {
    double[] pay = IntStream.range(0, 500).mapToDouble(i -> Math.exp(i / 100.0)).toArray();
    Settings plain = Runs.settings("aiyagari", ECONOMY);
    Prices prices = new ExactSolution(plain).before().prices();
    double lowestIncome =
        prices.wage()
            * plain.model().processes(0).get(0).values()[0]
            / DoubleStream.of(pay).average().orElseThrow();
    Settings settings =
        surveyed(
            pay, "economy.borrowing-limit=" + 1.05 * lowestIncome / (prices.rentalRate() - 0.08));
    assertThatThrownBy(() -> new ExactSolution(settings))
        .isInstanceOf(Unsolvable.class)
        .hasMessageContaining("the lowest income cannot pay");
  }

  @Property(seed = "8", tries = 100)
  void classesKeepEveryRowAndTheMeanAndStayWithinTheRange(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = random.nextInt(1, 80);
    double[] weight = random.doubles(rows, 0, 6).map(Math::exp).toArray();
    double[] pay = random.doubles(rows, -3, 4).map(x -> Math.rint(4 * Math.exp(x)) / 4).toArray();
    double[] none = {};
    Survey survey = new Survey(weight, none, none, pay, none, none, none);

    List<ProductivityClasses.ProductivityClass> classes =
        new ProductivityClasses(MODEL, List.of(survey), 0).cut(random.nextInt(10), 100);

    assertThat(classes.stream().mapToInt(own -> own.rows().weight().length).sum()).isEqualTo(rows);
    assertThat(classes.stream().mapToDouble(own -> own.rows().totalWeight() * own.lambda()).sum())
        .isCloseTo(survey.totalWeight() * survey.mean(pay, 1), withinPercentage(1e-8));
    for (ProductivityClasses.ProductivityClass own : classes) {
      assertThat(own.lambda())
          .isBetween(
              DoubleStream.of(pay).min().orElseThrow() - 1e-9,
              DoubleStream.of(pay).max().orElseThrow() + 1e-9);
      assertThat(own.lambda() == 0).isEqualTo(own.rows().labourProductivity()[0] == 0);
    }
  }
}
