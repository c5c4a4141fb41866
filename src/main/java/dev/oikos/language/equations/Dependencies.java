package dev.oikos.language.equations;

import dev.oikos.language.syntax.Mistakes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** Which of a model's variables follow from which, within one period. */
public final class Dependencies {
  /** Variables are worked out by recursion, which must not run out of stack. */
  private static final int LONGEST_PATH = 300;

  private final List<Variable> variables;
  private final int[][] reads;
  private final BitSet[] cones;
  private final List<Variable> order = new ArrayList<>();

  /** Puts the variables in order, and adds a mistake for each circle. */
  Dependencies(List<Variable> variables, Mistakes mistakes) {
    this.variables = variables;
    reads =
        variables.stream()
            .map(each -> each.meaning().reads().distinct().toArray())
            .toArray(int[][]::new);
    cones = new BitSet[reads.length];
    int[] lengths = new int[reads.length];
    Deque<Integer> path = new ArrayDeque<>();
    int[] visited = new int[reads.length];
    BitSet onPath = new BitSet();
    for (int root = 0; root < reads.length; root++) {
      if (cones[root] == null) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int slot = path.element();
        onPath.set(slot);
        if (visited[slot] == reads[slot].length) {
          onPath.clear(path.pop());
          finish(slot, lengths, mistakes);
          continue;
        }
        int next = reads[slot][visited[slot]++];
        if (onPath.get(next)) {
          refuseCircle(next, path, mistakes);
        } else if (cones[next] == null) {
          path.push(next);
        }
      }
    }
  }

  private void finish(int slot, int[] lengths, Mistakes mistakes) {
    BitSet cone = new BitSet();
    for (int read : reads[slot]) {
      cone.set(read);
      if (cones[read] != null) {
        cone.or(cones[read]);
      }
      lengths[slot] = Math.max(lengths[slot], lengths[read] + 1);
    }
    cones[slot] = cone;
    order.add(variables.get(slot));
    if (lengths[slot] == LONGEST_PATH + 1) {
      mistakes.add(
          variables.get(slot).place(),
          "Over %s variables lead to this one, each from the last. Join some of them."
              .formatted(LONGEST_PATH));
    }
  }

  private void refuseCircle(int first, Deque<Integer> path, Mistakes mistakes) {
    if (mistakes.areMany()) {
      return;
    }
    List<Variable> circle = new ArrayList<>();
    path.stream()
        .takeWhile(slot -> slot != first)
        .forEach(slot -> circle.add(0, variables.get(slot)));
    circle.add(0, variables.get(first));
    boolean throughMarket = circle.stream().anyMatch(each -> each.is(Meaning.Aggregate.class));
    // A rule's place is in the scenario, and the other parts of statements would only repeat them.
    circle.removeIf(
        each ->
            each.role() == Variable.Role.PART
                || (each.name().contains(" ")
                    && each.role() != Variable.Role.START
                    && each.place().line() > 0));
    Variable earliest =
        Collections.min(circle, Comparator.comparingInt(each -> each.place().line()));
    Collections.rotate(circle, -circle.indexOf(earliest));
    List<String> words =
        circle.stream()
            .map(
                each ->
                    each.name()
                        + (each.place().line() > 0 ? " (line " + each.place().line() + ")" : ""))
            .toList();
    String mend =
        throughMarket
            ? "Within a period, agents can depend on each other only through a price. Make the market's variable one, as in price p in [LOW, HIGH] clears LEFT = RIGHT, or keep its last value in a state."
            : "To use a value of the last period, keep it in a state, as in x' = x + 1.";
    mistakes.add(
        earliest.place(),
        "This goes round in a circle: %s needs %s. %s"
            .formatted(String.join(" needs ", words), earliest.name(), mend));
  }

  /** All variables, each after those that it reads. */
  public List<Variable> order() {
    return order;
  }

  /** The slots that a variable reads itself. Do not change the array. */
  public int[] reads(int slot) {
    return reads[slot];
  }

  /** The slots of all that a variable depends on, directly or not. Do not change the set. */
  public BitSet cone(int slot) {
    return cones[slot];
  }

  /** The variables that one depends on, directly or not. */
  public Stream<Variable> behind(int slot) {
    return cones[slot].stream().mapToObj(variables::get);
  }

  /** Whether a variable has some meaning, or depends on one that does. */
  public boolean involves(int slot, Class<? extends Meaning> sort) {
    return variables.get(slot).is(sort) || behind(slot).anyMatch(each -> each.is(sort));
  }
}
