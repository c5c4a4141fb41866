package dev.oikos.util.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NumericTest {
  @Property(seed = "1", tries = 300)
  void sumsIgnoreOrderAndGroupingAndAreAccurate(@ForAll long seed) {
    Random random = new Random(seed);
    int spread = 1 + random.nextInt(900);
    List<Double> terms =
        new ArrayList<>(
            Stream.generate(
                    () -> Math.scalb(random.nextDouble(), random.nextInt(spread) - spread / 2))
                .limit(40)
                .toList());
    double inOrder = sum(terms).get(0);
    Collections.shuffle(terms, random);
    int cut = random.nextInt(terms.size());
    ExactSums grouped = sum(terms.subList(cut, terms.size()));
    grouped.add(sum(terms.subList(0, cut)));

    assertThat(grouped.get(0)).isEqualTo(inOrder);
    double exact =
        terms.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add).doubleValue();
    assertThat(inOrder).isCloseTo(exact, within(2 * Math.ulp(exact)));
  }

  private static ExactSums sum(List<Double> terms) {
    ExactSums total = ExactSums.of(new double[1], 1).zeros();
    terms.forEach(term -> total.add(ExactSums.of(new double[] {term}, 1)));
    return total;
  }

  @Test
  void oneTermComesBackExactlyAndInfinityIsNotLost() {
    for (double term : new double[] {0, -0.1, 1e-310, 1.7e308, Math.PI}) {
      assertThat(sum(List.of(term)).get(0)).isEqualTo(term);
    }
    assertThat(sum(List.of(1.0, Double.POSITIVE_INFINITY, 2.0)).get(0)).isNaN();
  }

  @Property(seed = "2", tries = 2000)
  void elementaryFunctionsAgreeWithTheJdk(@ForAll long seed) {
    double x = 600 * Math.pow(2 * Draws.uniform(seed, 0) - 1, 5);
    double exp = StrictMath.exp(x);
    assertThat(Portable.exp(x)).isCloseTo(exp, within(3 * Math.ulp(exp)));
    assertThat(Portable.log(exp))
        .isCloseTo(StrictMath.log(exp), within(3 * Math.ulp(StrictMath.log(exp))));
  }

  @Test
  void normalDrawsHaveTheRightMomentsAndStreamsAreUnrelated() {
    long one = Draws.key(1, Draws.Purpose.TRAINING, 0, 5);
    long other = Draws.key(1, Draws.Purpose.TRAINING, 1, 5);
    int count = 400_000;
    Function<IntToDoubleFunction, Double> mean =
        f -> IntStream.range(0, count).mapToDouble(f).sum() / count;

    assertThat(mean.apply(i -> Draws.normal(one, i))).isCloseTo(0, within(0.006));
    assertThat(mean.apply(i -> Math.pow(Draws.normal(one, i), 2))).isCloseTo(1, within(0.01));
    assertThat(mean.apply(i -> Math.pow(Draws.normal(one, i), 4))).isCloseTo(3, within(0.06));
    assertThat(mean.apply(i -> Draws.normal(one, i) * Draws.normal(other, i)))
        .isCloseTo(0, within(0.006));
  }
}
