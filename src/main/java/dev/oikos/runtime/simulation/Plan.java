package dev.oikos.runtime.simulation;

import dev.oikos.model.AgentModel;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.Kind;
import dev.oikos.model.Market;
import dev.oikos.model.Schema;
import dev.oikos.model.links.SocialNetwork;

/**
 * All that the coordinator needs to run a model for some periods.
 *
 * @param schema the model's, at hand
 * @param balanced whether the numbers of agents that move between states are as near to exact as
 *     whole agents allow. Otherwise no agent's draw depends on another's
 */
public record Plan(
    AgentModel model,
    Schema schema,
    BlockLayout layout,
    Market market,
    Schedule schedule,
    boolean balanced) {
  /** About what a block's actor takes. */
  private static final long ACTOR_BYTES = 2000;

  /** A model's simulation, with every agent standing for itself. */
  public static Plan simulation(AgentModel model) {
    Schema schema = model.schema();
    BlockLayout layout = BlockLayout.whole(schema.members(), null);
    Schedule schedule = new Schedule.OfSimulation(model.seed());
    return new Plan(model, schema, layout, model.market(), schedule, true);
  }

  /** About how many bytes all its blocks take. */
  public long bytes() {
    return layout.outline().stream().mapToLong(this::bytes).sum();
  }

  /** About how many bytes a block takes, without the agents on other nodes that its own see. */
  public long bytes(BlockSpec block) {
    Schema.AgentType type = schema.types().get(block.type());
    SocialNetwork network = schema.network();
    int numbers =
        type.kind().states().stream().mapToInt(Kind.Variable::width).sum()
            + (network == null ? 0 : network.width());
    double links =
        network == null || !type.looks() ? 0 : 1 + network.listedForEach(layout.agents());
    double each =
        model.economies() * (8.0 * numbers + type.workingBytes())
            + (layout.startsFromFile() ? 24 : 0)
            + 4 * links;
    return ACTOR_BYTES + (long) (block.members() * each);
  }
}
