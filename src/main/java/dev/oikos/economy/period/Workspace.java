package dev.oikos.economy.period;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.economy.Model;
import dev.oikos.economy.households.Batch;
import dev.oikos.economy.households.BehaviourRunner;
import dev.oikos.economy.learning.Learned;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Plugins;
import dev.oikos.plugin.PluginSpec;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thread's batch, behaviours and spare arrays, shared by the blocks that the thread runs. */
public final class Workspace {
  private final Model model;
  private final Engine engine;
  private final Plugins plugins;
  private final Batch batch;
  private final Map<Integer, BehaviourRunner> runners = new HashMap<>();
  private @Nullable Batch spareBatch;
  private Matrix spareInputs = new Matrix(0);

  public Workspace(Model model, Engine engine, Plugins plugins) {
    this.model = model;
    this.engine = engine;
    this.plugins = plugins;
    batch = new Batch(model.economy());
  }

  public Batch batch() {
    return batch;
  }

  /**
   * The behaviour of a type, acting on this version of the policy if it learns. In training the
   * policy is never interpolated, since the learner needs what the network itself saw and did.
   */
  public BehaviourRunner runner(int type, @Nullable Replica replica, boolean training) {
    int position = model.types().get(type).behaviour();
    BehaviourRunner runner = runners.computeIfAbsent(position, this::configured);
    if (replica != null && model.behaviour(type).learns()) {
      ((Learned) runner.behaviour()).use(replica, engine, !training);
    }
    return runner;
  }

  private BehaviourRunner configured(int position) {
    PluginSpec spec = model.behaviours().get(position);
    Behaviour behaviour = plugins.create(Behaviour.class, spec.kind());
    behaviour.configure(spec);
    return new BehaviourRunner(model, spec.kind(), behaviour, batch);
  }

  public Batch spareBatch() {
    if (spareBatch == null) {
      spareBatch = new Batch(model.economy());
    }
    return spareBatch;
  }

  public Matrix spareInputs(int features) {
    if (spareInputs.features() != features) {
      spareInputs = new Matrix(features);
    }
    return spareInputs;
  }
}
