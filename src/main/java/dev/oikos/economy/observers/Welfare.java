package dev.oikos.economy.observers;

import dev.oikos.model.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Some households' discounted utility so far, in one economy.
 *
 * @param byGroup from the first event, for each fifth and then each of the {@link Decades}; empty
 *     before that event
 */
public record Welfare(UtilitySum fromStart, UtilitySum fromFirstEvent, List<UtilitySum> byGroup) {
  public static final Welfare NONE = new Welfare(UtilitySum.NONE, UtilitySum.NONE, List.of());

  private static final String FROM_START = "utility_from_start";
  private static final String FROM_FIRST_EVENT = "utility_from_first_event";
  private static final String BY_GROUP = "utility_by_group";

  /** Each economy's welfare as named columns, for a checkpoint. */
  public static List<Rows.Column> columns(List<Welfare> economies) {
    List<UtilitySum> start = economies.stream().map(Welfare::fromStart).toList();
    List<UtilitySum> event = economies.stream().map(Welfare::fromFirstEvent).toList();
    List<UtilitySum> groups = economies.stream().flatMap(each -> each.byGroup.stream()).toList();
    List<Rows.Column> columns = new ArrayList<>(UtilitySum.columns(FROM_START, start));
    columns.addAll(UtilitySum.columns(FROM_FIRST_EVENT, event));
    columns.addAll(UtilitySum.columns(BY_GROUP, groups));
    return columns;
  }

  /**
   * Reads back the {@link #columns} of so many economies, which start from nothing if there are
   * none.
   */
  public static List<Welfare> of(Map<String, double[]> columns, int economies) {
    List<UtilitySum> start = UtilitySum.read(FROM_START, columns);
    List<UtilitySum> event = UtilitySum.read(FROM_FIRST_EVENT, columns);
    List<UtilitySum> groups = UtilitySum.read(BY_GROUP, columns);
    int each = groups.size() / economies;
    IntFunction<Welfare> saved =
        e -> new Welfare(start.get(e), event.get(e), groups.subList(e * each, (e + 1) * each));
    return IntStream.range(0, economies).mapToObj(start.isEmpty() ? e -> NONE : saved).toList();
  }

  /** With one more period's utility of each group. */
  Welfare plusByGroup(double weight, UtilitySum[] now) {
    List<UtilitySum> groups = new ArrayList<>(now.length);
    for (UtilitySum own : now) {
      groups.add(
          (byGroup.isEmpty() ? UtilitySum.NONE : byGroup.get(groups.size())).plus(weight, own));
    }
    return new Welfare(fromStart, fromFirstEvent, groups);
  }
}
