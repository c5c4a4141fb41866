package dev.oikos.util.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SpreadTest {
  /** Small whole numbers come first, since they are counted in another way. */
  private static double[] numbers(Random random) {
    return DoubleStream.concat(
            random.ints(random.nextInt(300), 0, 300).asDoubleStream(),
            random.doubles(1 + random.nextInt(300)).map(u -> (u - 0.1) * u * u * 1e3))
        .toArray();
  }

  @Property(seed = "39", tries = 100)
  void quantilesAndTheGiniAreThoseOfTheSortedNumbersHoweverTheyWereSplit(@ForAll long seed) {
    Random random = new Random(seed);
    double[] numbers = numbers(random);
    int cut = random.nextInt(numbers.length);
    Spread rest = new Spread.Counter().add(numbers, cut, numbers.length).counted();
    Spread.Sorted spread = new Spread.Counter().add(numbers, 0, cut).add(rest).counted().sorted();
    Arrays.sort(numbers);
    int rank = random.nextInt(numbers.length);
    assertThat(spread.quantile((rank + 0.5) / numbers.length))
        .isCloseTo(numbers[rank], within(1e-3 * Math.abs(numbers[rank])));
    double differences =
        DoubleStream.of(numbers)
            .flatMap(a -> DoubleStream.of(numbers).map(b -> Math.abs(a - b)))
            .sum();
    assertThat(spread.gini())
        .isCloseTo(
            differences / (2 * numbers.length * DoubleStream.of(numbers).sum()), within(1e-3));
  }
}
