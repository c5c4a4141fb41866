package dev.oikos.toy;

import dev.oikos.experiment.Analysis;
import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.PlainAnalysis;
import dev.oikos.model.AgentModel;
import dev.oikos.model.Plugins;
import dev.oikos.output.Results;
import dev.oikos.output.plain.PlainResults;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Outline;
import dev.oikos.runtime.simulation.Plan;
import java.util.List;

/** Simulates any model, with the results that follow from its declarations. */
record PlainExperiment(String name, AgentModel model, PlainAnalysis.Length length)
    implements Experiment {
  @Override
  public long periods() {
    return length.periods();
  }

  @Override
  public Plan plan() {
    return Plan.simulation(model);
  }

  @Override
  public Results results() {
    return new PlainResults(plan()).results();
  }

  @Override
  public Outline outline() {
    return new PlainResults(plan()).figures().outline(length.burnIn(), periods());
  }

  @Override
  public Table ofEveryPeriod() {
    return new PlainResults(plan()).aggregates();
  }

  @Override
  public Table ofLastPeriod() {
    return new PlainResults(plan()).ofLastPeriod();
  }

  @Override
  public Analysis analysis(Plugins plugins) {
    return new PlainAnalysis(plan(), length, List.of());
  }
}
