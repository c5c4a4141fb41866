package dev.oikos.simulation;

import dev.oikos.rules.Batch;
import dev.oikos.rules.Catalogue;
import dev.oikos.rules.Decider;
import dev.oikos.rules.Learned;
import dev.oikos.rules.Replica;
import dev.oikos.scenario.World;
import org.jspecify.annotations.Nullable;

/** One thread's working space and behaviours, shared by the blocks that the thread runs. */
public final class Workbench {
  private final World world;
  private final Catalogue catalogue;
  private final Batch batch;
  private final @Nullable Decider[] deciders;
  private final int[][] bins = {new int[0], new int[0]};

  public Workbench(World world, Catalogue catalogue) {
    this.world = world;
    this.catalogue = catalogue;
    batch = new Batch(world.economy());
    deciders = new Decider[world.recipes().size()];
  }

  public Batch batch() {
    return batch;
  }

  /** The behaviour of a type, acting on this version of the policy if it learns. */
  public Decider decider(int type, @Nullable Replica replica) {
    int recipe = world.types().get(type).recipe();
    Decider decider = deciders[recipe];
    if (decider == null) {
      decider = new Decider(world.recipe(type).kind(), world.recipe(type).make(catalogue), batch);
      deciders[recipe] = decider;
    }
    if (replica != null && decider.behaviour() instanceof Learned learned) {
      learned.use(replica, world.engine());
    }
    return decider;
  }

  int[] bins(int which, int length) {
    if (bins[which].length < length) {
      bins[which] = new int[length];
    }
    return bins[which];
  }
}
