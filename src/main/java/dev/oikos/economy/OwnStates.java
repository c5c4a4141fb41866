package dev.oikos.economy;

import dev.oikos.model.TransitionMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Every combination of the values of a type's processes, numbered from zero. */
public final class OwnStates {
  private final List<IndividualProcess> processes;
  private final List<double[]> values;
  private final int count;
  private final boolean followTechnology;
  private final Map<Integer, double[][]> chancesByMove = new ConcurrentHashMap<>();

  public OwnStates(List<IndividualProcess> processes) {
    this.processes = processes;
    followTechnology = processes.stream().anyMatch(IndividualProcess::followsTechnology);
    values = processes.stream().map(IndividualProcess::values).toList();
    count = values.stream().mapToInt(each -> each.length).reduce(1, (a, b) -> a * b);
  }

  public int count() {
    return count;
  }

  /** The position of one process's value in a state. The first process changes fastest. */
  public int digit(int state, int process) {
    int rest = state;
    for (int before = 0; before < process; before++) {
      rest /= values.get(before).length;
    }
    return rest % values.get(process).length;
  }

  /** The state that a row is in. */
  public int of(Columns households, int row) {
    int state = 0;
    for (int p = processes.size() - 1; p >= 0; p--) {
      double value = households.get(processes.get(p).column())[row];
      state = state * values.get(p).length + TransitionMatrix.nearest(values.get(p), value);
    }
    return state;
  }

  /** Writes the state of each of a run of rows. */
  public void of(Columns households, int from, int to, int[] states) {
    Arrays.fill(states, from, to, 0);
    for (int p = processes.size() - 1; p >= 0; p--) {
      double[] column = households.get(processes.get(p).column());
      double[] own = values.get(p);
      for (int row = from; row < to; row++) {
        states[row] *= own.length;
      }
      for (int i = 1; i < own.length; i++) {
        double edge = (own[i - 1] + own[i]) / 2;
        for (int row = from; row < to; row++) {
          states[row] += TransitionMatrix.above(column[row], edge);
        }
      }
    }
  }

  /** Puts the first rows into a state. */
  public void fill(Columns households, int rows, int state) {
    for (int p = 0; p < processes.size(); p++) {
      Arrays.fill(
          households.get(processes.get(p).column()), 0, rows, values.get(p)[digit(state, p)]);
    }
  }

  /** Puts a row into a state. */
  public void set(Columns households, int row, int state) {
    for (int p = 0; p < processes.size(); p++) {
      households.get(processes.get(p).column())[row] = values.get(p)[digit(state, p)];
    }
  }

  /** The chance of each state for a household that starts out in this state of technology. */
  public double[] start(double technology) {
    return joint(p -> processes.get(p).start(technology));
  }

  /** The chance of each state for a newborn. */
  public double[] atBirth(double technology) {
    return joint(p -> processes.get(p).atBirth(technology));
  }

  /** For each age of a life, the chance of each state, if technology stays as it is. */
  public double[][] byAge(Life life, double technology) {
    double[][] moves = chances(technology, technology);
    double[][] byAge = new double[life.ages()][count];
    byAge[0] = atBirth(technology);
    for (int age = 1; age < byAge.length; age++) {
      for (int from = 0; from < count; from++) {
        for (int to = 0; to < count; to++) {
          byAge[age][to] += byAge[age - 1][from] * moves[from][to];
        }
      }
    }
    return byAge;
  }

  /** The chance of each state for one that starts with known values of some columns. */
  public double[] start(double technology, Map<Column, Double> known) {
    return joint(
        p -> {
          Double value = known.get(processes.get(p).column());
          return value == null
              ? processes.get(p).start(technology)
              : DoubleStream.of(values.get(p)).map(own -> own == value ? 1 : 0).toArray();
        });
  }

  /** Numbers the moves of technology that give different chances, from 0 up to at most 3. */
  public int move(double technology, double nextTechnology) {
    return followTechnology ? (int) (2 * technology + nextTechnology) : 0;
  }

  /**
   * For each state, the chance of each next one, while technology makes this move. Do not change
   * the arrays.
   */
  public double[][] chances(double technology, double nextTechnology) {
    return chancesByMove.computeIfAbsent(move(technology, nextTechnology), this::chances);
  }

  private double[][] chances(int move) {
    List<TransitionMatrix> steps =
        processes.stream().map(process -> process.transition(move >> 1, move & 1)).toList();
    return IntStream.range(0, count)
        .mapToObj(from -> joint(p -> steps.get(p).chances()[digit(from, p)]))
        .toArray(double[][]::new);
  }

  private double[] joint(IntFunction<double[]> ofProcess) {
    double[] joint = new double[count];
    Arrays.fill(joint, 1);
    for (int p = 0; p < processes.size(); p++) {
      double[] own = ofProcess.apply(p);
      for (int state = 0; state < count; state++) {
        joint[state] *= own[digit(state, p)];
      }
    }
    return joint;
  }
}
