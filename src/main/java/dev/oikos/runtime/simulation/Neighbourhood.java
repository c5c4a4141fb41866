package dev.oikos.runtime.simulation;

import static java.util.Objects.requireNonNull;

import dev.oikos.model.BlockSpec;
import dev.oikos.model.Schema;
import dev.oikos.model.links.Band;
import dev.oikos.model.links.LinkLists;
import dev.oikos.model.links.Links;
import dev.oikos.model.links.SeenValues;
import dev.oikos.model.links.Sight;
import dev.oikos.model.links.SocialNetwork;
import dev.oikos.model.links.TypeRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets the consecutive blocks of one node see their neighbours. It keeps a copy of what can be seen
 * of the node's own agents, and of those on other nodes that its own see. So what an agent sees
 * cannot change while the others act.
 *
 * <p>Its methods may be called only between periods, while no block is at work. Between nodes, each
 * agent travels as its row (see {@link SocialNetwork}) in each economy in turn.
 */
public final class Neighbourhood {
  private final List<Block> blocks;
  private final SocialNetwork network;
  private final int economies;
  private final int firstOwn;
  private final int own;
  private final boolean seesEveryone;

  /** The agents of other nodes that these see, in rising order. */
  private final int[] remote;

  /** The slot of the first own agent. Slots are in the order of agents' numbers. */
  private final int firstOwnSlot;

  private final SeenValues values;
  private int[] shared = new int[0];

  /**
   * One number of every agent's row in a block: that of row r is at {@code r * stride + offset}.
   */
  private record Source(int variable, double[] values, int stride, int offset) {}

  /** Works out the links of some blocks, of a model that has links. */
  public Neighbourhood(LoadedModel model, List<Block> blocks) {
    this.blocks = blocks;
    Schema schema = model.schema();
    network = requireNonNull(schema.network());
    economies = model.model().economies();
    firstOwn = blocks.get(0).spec().first();
    own = blocks.get(blocks.size() - 1).spec().end() - firstOwn;
    seesEveryone =
        network.links() instanceof Links.Everyone
            && schema.types().stream().anyMatch(Schema.AgentType::looks);
    TypeRanges linked = network.linked(schema.members());
    IntFunction<int[]> links = network.links().among(linked, model.model().seed());
    BitSet seen = new BitSet();
    Map<Block, LinkLists> lists = new HashMap<>();
    for (Block block : blocks) {
      BlockSpec spec = block.spec();
      boolean looks = schema.types().get(spec.type()).looks();
      if (looks && seesEveryone) {
        seen.set(0, linked.agents());
      } else if (looks) {
        LinkLists listed =
            LinkLists.of(spec.members(), member -> links.apply(spec.first() + member));
        IntStream.of(listed.targets()).filter(target -> !isOwn(target)).forEach(seen::set);
        lists.put(block, listed);
      }
    }
    seen.clear(firstOwn, firstOwn + own);
    remote = seen.stream().toArray();
    firstOwnSlot = -Arrays.binarySearch(remote, firstOwn) - 1;
    values = new SeenValues(network, economies, own + remote.length, this::agent);
    for (Block block : blocks) {
      block.agents.connect(sight(block.spec().first(), lists.get(block)), links);
    }
  }

  private @Nullable Sight sight(int first, @Nullable LinkLists lists) {
    if (lists == null) {
      return seesEveryone ? new Sight(values, null, this::slot) : null;
    }
    int[] targets = lists.targets();
    Arrays.setAll(targets, i -> slot(targets[i]));
    return new Sight(values, lists, agent -> agent - first, Band.of(lists, slot(first)));
  }

  private boolean isOwn(int agent) {
    return agent >= firstOwn && agent < firstOwn + own;
  }

  private int slot(int agent) {
    return isOwn(agent)
        ? firstOwnSlot + agent - firstOwn
        : remoteSlot(Arrays.binarySearch(remote, agent));
  }

  private int remoteSlot(int index) {
    return index < firstOwnSlot ? index : index + own;
  }

  private int agent(int slot) {
    if (slot < firstOwnSlot) {
      return remote[slot];
    }
    return slot < firstOwnSlot + own ? firstOwn + slot - firstOwnSlot : remote[slot - own];
  }

  /** The agents of other nodes that this one needs to see, in rising order. */
  public int[] wanted() {
    return remote;
  }

  /** Says which of its own agents other nodes see, in rising order. */
  public void share(int[] agents) {
    shared = agents;
  }

  /** Where a block keeps what is seen of it. A number that its agents lack is seen as zero. */
  private List<Source> sources(Block block) {
    List<Source> sources = new ArrayList<>();
    int variable = 0;
    for (int i = 0; i < network.widths().length; variable += network.widths()[i++]) {
      double[] column = block.states.find(network.states().get(i));
      int width = column == null ? 0 : block.states.width(column);
      for (int slot = 0; column != null && slot < Math.min(width, network.widths()[i]); slot++) {
        sources.add(new Source(variable + slot, column, width, slot));
      }
    }
    return sources;
  }

  /** The rows of the shared agents, as they are now. */
  public double[] shown() {
    double[] rows = new double[Math.multiplyExact(shared.length, economies * values.width())];
    int at = 0;
    int next = 0;
    for (Block block : blocks) {
      BlockSpec spec = block.spec();
      List<Source> sources = sources(block);
      for (; next < shared.length && shared[next] < spec.end(); next++) {
        for (int row = shared[next] - spec.first();
            row < block.states.count();
            row += spec.members()) {
          for (Source source : sources) {
            rows[at + source.variable] = source.values[row * source.stride + source.offset];
          }
          at += values.width();
        }
      }
    }
    return rows;
  }

  /**
   * Prepares the next period, from its own agents as they are now and the rows of the {@link
   * #wanted} ones.
   */
  public void refresh(double[] rows) {
    for (Block block : blocks) {
      sources(block).forEach(source -> copy(source, block.spec()));
    }
    int width = values.width();
    for (int economy = 0; economy < economies; economy++) {
      int offset = values.offset(economy);
      for (int variable = 0; variable < width; variable++) {
        double[] into = values.get(variable);
        for (int i = 0; i < remote.length; i++) {
          into[offset + remoteSlot(i)] = rows[(i * economies + economy) * width + variable];
        }
      }
    }
    values.filled();
    if (seesEveryone) {
      values.sumUp();
    }
  }

  private void copy(Source source, BlockSpec block) {
    double[] into = values.get(source.variable);
    int members = block.members();
    for (int economy = 0; economy < economies; economy++) {
      int to = values.offset(economy) + slot(block.first());
      if (source.stride == 1) {
        System.arraycopy(source.values, economy * members, into, to, members);
        continue;
      }
      for (int member = 0; member < members; member++) {
        into[to + member] =
            source.values[(economy * members + member) * source.stride + source.offset];
      }
    }
  }
}
