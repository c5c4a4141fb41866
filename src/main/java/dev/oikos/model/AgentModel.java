package dev.oikos.model;

import java.util.List;

/**
 * A model: some {@link Agents}, and a {@link Market} through which they meet. It must be a record,
 * because every node is sent a copy, from which it makes the agents that live there.
 *
 * <p>{@link Rules} is the short way to write the agents. A period goes in this order.
 *
 * <ol>
 *   <li>The market has its state, which includes the sums that agents have handed in.
 *   <li>It {@linkplain Market#clear clears}, after asking for sums at trial prices if it needs to.
 *   <li>Agents {@linkplain Agents#act act} at its prices.
 *   <li>They {@linkplain Agents#moveInto move into} the next period, and hand in their sums.
 * </ol>
 */
public interface AgentModel {
  long seed();

  /** Names all that it has. This may take a while, so the runtime asks once on each node. */
  Schema schema();

  Market market();

  /** What makes its agents on one node, which has these plug-ins. */
  Agents.Factory agents(Plugins plugins);

  default List<Event> events() {
    return List.of();
  }

  /** Its equations as pages show them; empty if it has none in writing. */
  default String text() {
    return "";
  }

  /**
   * How many economies run side by side, each with all the agents. With events, a second economy
   * has the same shocks without them.
   */
  default int economies() {
    return events().isEmpty() ? 1 : 2;
  }
}
