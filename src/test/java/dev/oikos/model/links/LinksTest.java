package dev.oikos.model.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LinksTest {
  private static TypeRanges randomTypes(Random random, int most) {
    int[] starts = new int[2 + random.nextInt(4)];
    for (int type = 1; type < starts.length; type++) {
      starts[type] = starts[type - 1] + 3 + random.nextInt(most);
    }
    return new TypeRanges(starts);
  }

  @Property(seed = "31", tries = 60)
  void withoutRewiringTheLinksFormOneRingOnWhichEachTypeStandsInOrder(@ForAll long seed) {
    TypeRanges types = randomTypes(new Random(seed), 60);
    IntFunction<int[]> links = new SmallWorld(2, 0, true).among(types, seed);
    List<Integer> walk =
        Stream.iterate(0, household -> links.apply(household)[1])
            .limit(types.agents() + 1)
            .toList();
    assertThat(walk.get(types.agents())).isZero();
    assertThat(walk.subList(1, walk.size())).doesNotHaveDuplicates();
    int[] descents = new int[types.starts().length];
    int[] latest = new int[descents.length];
    for (int i = 0; i < types.agents(); i++) {
      int household = walk.get(i);
      assertThat(links.apply(walk.get(i + 1))[0]).isEqualTo(household);
      descents[types.typeOf(household)] += household < latest[types.typeOf(household)] ? 1 : 0;
      latest[types.typeOf(household)] = household;
    }
    // The walk may begin in the middle of a type.
    assertThat(IntStream.of(descents).max().orElseThrow()).isLessThanOrEqualTo(1);
  }

  @Test
  void typesMeetInTheirSharesUnlessTheyStandTogether() {
    TypeRanges types = new TypeRanges(new int[] {0, 2000, 20_000});
    ToDoubleFunction<Links> ownType =
        links -> {
          IntFunction<int[]> seen = links.among(types, 5);
          return IntStream.range(0, 2000)
                  .flatMap(own -> IntStream.of(seen.apply(own)))
                  .filter(other -> other < 2000)
                  .count()
              / 20_000.0;
        };
    assertThat(ownType.applyAsDouble(new SmallWorld(10, 0, true))).isCloseTo(0.1, within(0.01));
    assertThat(ownType.applyAsDouble(new SmallWorld(10, 0, false))).isEqualTo(1 - 30 / 20_000.0);
    assertThat(ownType.applyAsDouble(new SmallWorld(10, 0.3, false)))
        .isCloseTo(0.7 + 0.3 * 0.1, within(0.01));
  }

  @Property(seed = "32", tries = 60)
  void aSmallerNetworkKeepsItsKindAndNobodySeesItself(@ForAll long seed) {
    Random random = new Random(seed);
    TypeRanges full = randomTypes(random, 200);
    TypeRanges small =
        new TypeRanges(IntStream.range(0, full.starts().length).map(type -> 3 * type).toArray());
    Links generated = new SmallWorld(2, random.nextDouble(), true);
    // Each household sees the next two of its own type.
    Links listed =
        new ListedLinks(
            LinkLists.of(
                full.agents(),
                own -> {
                  int first = full.starts()[full.typeOf(own)];
                  return IntStream.of(1, 2)
                      .map(step -> first + (own - first + step) % full.members(full.typeOf(own)))
                      .sorted()
                      .toArray();
                }));
    for (int own = 0; own < small.agents(); own++) {
      int type = small.typeOf(own);
      assertThat(IntStream.of(generated.resized(full, small).among(small, seed).apply(own)))
          .hasSize(2)
          .doesNotContain(own)
          .allMatch(other -> other >= 0 && other < small.agents());
      assertThat(IntStream.of(listed.resized(full, small).among(small, seed).apply(own)))
          .hasSize(2)
          .doesNotContain(own)
          .doesNotHaveDuplicates()
          .allMatch(other -> small.typeOf(other) == type);
    }
  }
}
