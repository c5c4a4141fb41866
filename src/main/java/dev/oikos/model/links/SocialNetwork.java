package dev.oikos.model.links;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The links between a model's agents, and the states that can be seen along them.
 *
 * @param widths for each of those states, how many of an agent's numbers are seen. Together they
 *     make the agent's row
 */
public record SocialNetwork(Links links, List<String> states, int[] widths) {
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
