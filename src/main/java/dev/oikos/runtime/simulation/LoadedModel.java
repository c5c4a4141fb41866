package dev.oikos.runtime.simulation;

import dev.oikos.model.AgentModel;
import dev.oikos.model.Agents;
import dev.oikos.model.Plugins;
import dev.oikos.model.Schema;

/** A model as one node runs it, which is what all of the node's blocks share. */
public record LoadedModel(
    AgentModel model, Schema schema, Agents.Factory agents, CensusLayout census) {
  public LoadedModel(AgentModel model, Schema schema, Agents.Factory agents) {
    this(model, schema, agents, new CensusLayout(schema));
  }

  public LoadedModel(AgentModel model, Plugins plugins) {
    this(model, model.schema(), model.agents(plugins));
  }
}
