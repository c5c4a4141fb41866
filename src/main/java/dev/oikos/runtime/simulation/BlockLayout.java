package dev.oikos.runtime.simulation;

import dev.oikos.model.BlockSpec;
import dev.oikos.model.Rows;
import dev.oikos.model.links.TypeRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A population cut into blocks. It follows from the scenario alone, never from the machines. */
public final class BlockLayout {
  public static final int SMALLEST_BLOCK = 512;
  private static final int LARGEST_BLOCK = 16_384;

  private final List<BlockSpec> blocks = new ArrayList<>();
  private final TypeRanges types;
  private final @Nullable Start start;
  private double mass;

  /** What a file gives of the agents as they start. */
  public interface Start {
    /** The rows of some consecutive members of a type; null if no file gives that type. */
    @Nullable Rows rows(int type, int firstMember, int count);
  }

  /**
   * Cuts each type into equal blocks.
   *
   * @param weights for each type, how many agents each member stands for
   * @param size the most members in a block
   */
  public BlockLayout(int[] members, double[] weights, int size, @Nullable Start start) {
    this.start = start;
    types = TypeRanges.of(members);
    for (int type = 0; type < members.length; type++) {
      long all = members[type];
      long parts = (all + size - 1) / size;
      for (int part = 0; part < parts; part++) {
        int first = (int) (all * part / parts);
        int count = (int) (all * (part + 1) / parts) - first;
        blocks.add(
            new BlockSpec(
                blocks.size(), type, types.starts()[type] + first, count, weights[type], null));
      }
      mass += all * weights[type];
    }
  }

  /** Types of so many members, each of whom stands for itself. */
  public static BlockLayout whole(int[] members, @Nullable Start start) {
    int size = Math.max(SMALLEST_BLOCK, Math.min(LARGEST_BLOCK, IntStream.of(members).sum() / 128));
    return whole(members, size, start);
  }

  /** Types whose members each stand for themselves, in blocks of at most a size. */
  public static BlockLayout whole(int[] members, int size, @Nullable Start start) {
    double[] weights = new double[members.length];
    Arrays.fill(weights, 1);
    return new BlockLayout(members, weights, size, start);
  }

  /** The blocks, without their rows from a file. */
  public List<BlockSpec> outline() {
    return Collections.unmodifiableList(blocks);
  }

  /** One block in full. Its rows are drawn now, so that they need never all be in memory. */
  public BlockSpec block(int id) {
    BlockSpec b = blocks.get(id);
    int firstMember = b.first() - types.starts()[b.type()];
    Rows rows = start == null ? null : start.rows(b.type(), firstMember, b.members());
    return new BlockSpec(id, b.type(), b.first(), b.members(), b.weight(), rows);
  }

  /** How many agents one economy has. */
  public int agents() {
    return blocks.get(blocks.size() - 1).end();
  }

  /** The sum of the weights in one economy. */
  double mass() {
    return mass;
  }

  boolean startsFromFile() {
    return start != null;
  }
}
