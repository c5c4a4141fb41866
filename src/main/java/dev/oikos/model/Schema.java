package dev.oikos.model;

import dev.oikos.model.links.SocialNetwork;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that the runtime must know of a model, by name.
 *
 * @param types in the order in which their members are numbered
 * @param shocks the different ones among all kinds. Those who share one are balanced together
 * @param variables the market's prices, and whatever of its state the results report
 * @param sums what the market needs to have added up over all agents
 * @param network null if agents meet only through the market
 */
public record Schema(
    List<AgentType> types,
    List<Shock> shocks,
    List<String> variables,
    List<String> sums,
    List<Statistic> statistics,
    @Nullable SocialNetwork network) {

  /**
   * Some agents of one kind who share their parameters.
   *
   * @param looks whether they look at their neighbours
   * @param workingBytes what each needs in each economy beside its states
   */
  public record AgentType(String name, Kind kind, int members, boolean looks, int workingBytes) {
    public AgentType(String name, Kind kind, int members) {
      this(name, kind, members, false, 0);
    }
  }

  /** A model without links. */
  public static Schema of(
      List<AgentType> types,
      List<String> variables,
      List<String> sums,
      List<Statistic> statistics) {
    List<Shock> shocks =
        types.stream().flatMap(type -> type.kind.shocks().stream()).distinct().toList();
    return new Schema(types, shocks, variables, sums, statistics, null);
  }

  public Kind kind(int type) {
    return types.get(type).kind;
  }

  /** How many members each type has. */
  public int[] members() {
    return types.stream().mapToInt(AgentType::members).toArray();
  }

  public int agents() {
    return IntStream.of(members()).sum();
  }
}
