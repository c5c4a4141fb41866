package dev.oikos.economy.observers;

import dev.oikos.model.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    return Stream.of(
            UtilitySum.columns(FROM_START, economies.stream().map(Welfare::fromStart).toList()),
            UtilitySum.columns(
                FROM_FIRST_EVENT, economies.stream().map(Welfare::fromFirstEvent).toList()),
            UtilitySum.columns(
                BY_GROUP, economies.stream().flatMap(each -> each.byGroup.stream()).toList()))
        .flatMap(List::stream)
        .toList();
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
    return IntStream.range(0, economies)
        .mapToObj(
            e ->
                start.isEmpty()
                    ? NONE
                    : new Welfare(
                        start.get(e), event.get(e), groups.subList(e * each, (e + 1) * each)))
        .toList();
  }

  /** With one more period's utility, which has a weight, in the sum from the start. */
  Welfare plusFromStart(double weight, UtilitySum now) {
    return new Welfare(fromStart.plus(weight, now), fromFirstEvent, byGroup);
  }

  /** With one more period's utility in the sum from the first event. */
  Welfare plusFromFirstEvent(double weight, UtilitySum now) {
    return new Welfare(fromStart, fromFirstEvent.plus(weight, now), byGroup);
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
