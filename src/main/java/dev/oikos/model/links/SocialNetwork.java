package dev.oikos.model.links;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The links between a model's agents, and the states that can be seen along them.
 *
 * @param widths for each of those states, how many of an agent's numbers are seen. Together they
 *     make the agent's row
 * @param types how many of the model's first types have links, or {@link #ALL_TYPES}
 */
public record SocialNetwork(Links links, List<String> states, int[] widths, int types) {
  public static final int ALL_TYPES = Integer.MAX_VALUE;

  /** The agents that have links, given how many members each of the model's types has. */
  public TypeRanges linked(int[] members) {
    return TypeRanges.of(Arrays.copyOf(members, Math.min(types, members.length)));
  }

  /** How many numbers are seen of an agent. */
  public int width() {
    return IntStream.of(widths).sum();
  }

  /**
   * How many links are listed for an agent that looks at them, on average. Those who see everyone
   * need no list.
   */
  public double listedForEach(int agents) {
    return links instanceof Links.Everyone ? 0 : (double) links.count(agents) / agents;
  }
}
