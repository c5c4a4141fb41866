package dev.oikos.job.run;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.oikos.economy.Budget;
import dev.oikos.economy.Life;
import dev.oikos.economy.households.Batch;
import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.NumberColumns;
import dev.oikos.input.survey.UserTable;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.policy.InputEncoder;
import dev.oikos.learning.policy.Observable;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks a stored policy what it does in the states of a user's table. */
public final class PolicyQuery {
  private static final List<String> ACTIONS = List.of("consumption_fraction", "next_labour");

  private PolicyQuery() {}

  /** Reads a run folder's policy, or a policy file. */
  public static Policy load(Path run) {
    Path file = Files.isDirectory(run) ? run.resolve(RunFolder.POLICY) : run;
    if (Files.isDirectory(run) && !Files.exists(file)) {
      throw new BadInputException(
          run
              + " holds no policy.zip. Name a run in which households have learned."
              + RunFolder.hint(run));
    }
    return PolicyFile.read(
        UserFiles.bytes(file, PolicyFile.MOST_BYTES), file.toString(), List.of());
  }

  /** Writes the table with the policy's actions added, in place of any columns of their names. */
  public static void answer(Policy policy, Path states, String sheet, Writer out)
      throws IOException {
    List<String> wanted = policy.variables().stream().map(Observable::column).toList();
    UserTable table =
        new UserTable(
            UserFiles.bytes(states, UserTable.MOST_BYTES),
            states.toString(),
            wanted,
            new UserTable.SheetChoice(sheet, "--sheet"));
    // The table may leave out what has a usual value, and what follows from age.
    List<String> given =
        policy.variables().stream()
            .filter(
                variable ->
                    (policy.usual(variable).isEmpty() && !followsFromAge(policy, variable))
                        || table.find(variable.column()).isPresent())
            .map(Observable::column)
            .toList();
    int[] positions = given.stream().mapToInt(table::position).toArray();
    NumberColumns numbers =
        new NumberColumns(
            table,
            positions,
            NumberColumns.Decimal.DETECT,
            "Write it without thousands separators, or with more or fewer than three decimals.");
    int rows = table.forEach(numbers::add);
    double[][] columns = numbers.finish();
    Map<Observable, double[]> values = new EnumMap<>(Observable.class);
    for (int column = 0; column < columns.length; column++) {
      boolean capital = given.get(column).equals(Observable.CAPITAL.column());
      boolean signed = Observable.named(given.get(column)).orElseThrow().signed();
      double least = capital ? policy.budget().leastCapital() : signed ? -1000 : 0;
      double most = 1e30;
      if (given.get(column).equals(Observable.AGE.column()) && policy.life().isPresent()) {
        least = policy.life().get().firstAge();
        most = policy.life().get().lastAge();
      }
      for (int row = 0; row < rows; row++) {
        if (columns[column][row] < least || columns[column][row] > most) {
          throw new BadInputException(
              numbers.place(column, row)
                  + ": the value must be from "
                  + TextFormat.exact(least)
                  + " to "
                  + (most == 1e30 ? "1e30" : TextFormat.exact(most))
                  + ".");
        }
      }
      values.put(Observable.named(given.get(column)).orElseThrow(), columns[column]);
    }
    write(table, positions, columns, actions(policy, values, rows), out);
  }

  private static boolean followsFromAge(Policy policy, Observable variable) {
    return variable.followsFromAge()
        && policy.life().isPresent()
        && policy.variables().contains(Observable.AGE);
  }

  /** The given values, and those that follow from the ages among them. */
  private static Map<Observable, double[]> completed(
      Policy policy, Map<Observable, double[]> given) {
    Map<Observable, double[]> values = new HashMap<>(given);
    double[] ages = given.get(Observable.AGE);
    for (Observable variable : Observable.values()) {
      if (ages != null && followsFromAge(policy, variable)) {
        Life life = policy.life().orElseThrow();
        values.putIfAbsent(
            variable, DoubleStream.of(ages).map(age -> variable.atAge(life, age)).toArray());
      }
    }
    return values;
  }

  /** The clipped actions, one array for each, given each observed variable's values. */
  public static double[][] actions(Policy policy, Map<Observable, double[]> given, int rows) {
    Map<Observable, double[]> values = completed(policy, given);
    Network network = Engine.SIMD.network(policy.model().shape());
    double[][] actions = new double[policy.actions()][rows];
    InputEncoder observer = new InputEncoder(policy.inputs());
    for (int from = 0; from < rows; from += Batch.ROWS) {
      int first = from;
      int count = Math.min(Batch.ROWS, rows - from);
      InputEncoder.States states =
          (variable, spare) -> {
            double[] column = values.get(variable);
            for (int row = 0; row < count; row++) {
              spare[row] = column == null ? policy.usual(variable).orElse(1) : column[first + row];
            }
            return spare;
          };
      observer.observe(states, network.inputs(count));
      Matrix outputs = network.forward(policy.model().weights());
      for (int action = 0; action < actions.length; action++) {
        Budget.Limits limits = policy.limits(action);
        for (int row = 0; row < outputs.rows(); row++) {
          actions[action][from + row] = limits.clip(outputs.get(action, row));
        }
      }
    }
    double[] left = values.get(Observable.PERIODS_LEFT);
    for (int row = 0; left != null && row < rows; row++) {
      actions[0][row] = left[row] <= 1 ? 1 : actions[0][row];
    }
    return actions;
  }

  private static void write(
      UserTable table, int[] positions, double[][] columns, double[][] actions, Writer out)
      throws IOException {
    CsvWriter csv = Cells.writer(out);
    List<String> added = ACTIONS.subList(0, actions.length);
    Set<Integer> replaced =
        added.stream()
            .flatMap(name -> table.find(name).stream().boxed())
            .collect(Collectors.toSet());
    BiConsumer<List<String>, Stream<String>> line =
        (cells, more) -> {
          Stream<String> kept =
              IntStream.range(0, cells.size())
                  .filter(i -> !replaced.contains(i))
                  .mapToObj(cells::get);
          csv.writeRecord(Stream.concat(kept.map(Cells::guard), more).toList());
        };
    line.accept(table.columns(), added.stream());
    int[] row = {0};
    table.forEach(
        read -> {
          List<String> cells = new ArrayList<>(read.cells());
          for (int column = 0; column < positions.length; column++) {
            cells.set(
                positions[column], plain(cells.get(positions[column]), columns[column][row[0]]));
          }
          line.accept(
              cells, Arrays.stream(actions).map(action -> TextFormat.exact(action[row[0]])));
          row[0]++;
        });
    csv.flush();
  }

  /**
   * Keeps a cell as the user wrote it if it parses to its value, and otherwise writes the value
   * plainly, as for a decimal comma.
   */
  private static String plain(String cell, double value) {
    try {
      return Double.parseDouble(cell) == value ? cell : TextFormat.exact(value);
    } catch (NumberFormatException e) {
      return TextFormat.exact(value);
    }
  }
}
