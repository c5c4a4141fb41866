package dev.oikos.job;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.oikos.economy.Economy;
import dev.oikos.economy.Variable;
import dev.oikos.error.BadInputException;
import dev.oikos.io.Cells;
import dev.oikos.io.NumberColumns;
import dev.oikos.io.UserFiles;
import dev.oikos.io.UserTable;
import dev.oikos.io.Words;
import dev.oikos.network.Engine;
import dev.oikos.network.Input;
import dev.oikos.network.Matrix;
import dev.oikos.network.Network;
import dev.oikos.network.Policy;
import dev.oikos.network.PolicyFile;
import dev.oikos.store.RunFolder;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks a stored policy what it does in the states of a user's table. */
public final class PolicyQuery {
  private static final List<String> ACTIONS = List.of("consumption_fraction", "next_labour");
  private static final int CHUNK = 256;

  private PolicyQuery() {}

  /** Reads a run folder's policy, or a policy file. */
  public static Policy load(Path run) {
    Path file = Files.isDirectory(run) ? run.resolve(RunFolder.POLICY) : run;
    if (Files.isDirectory(run) && !Files.exists(file)) {
      throw new BadInputException(
          run + " holds no policy.zip. Name a run in which households have learned.");
    }
    return PolicyFile.read(
        UserFiles.bytes(file, PolicyFile.MOST_BYTES), file.toString(), List.of());
  }

  /** Writes the table with the policy's actions added, in place of any columns of their names. */
  public static void answer(Policy policy, Path states, Writer out) throws IOException {
    List<String> wanted = policy.variables().stream().map(Variable::column).toList();
    UserTable table =
        new UserTable(UserFiles.bytes(states, UserTable.MOST_BYTES), states.toString(), wanted);
    // Without events the shifts are 1, so only those who want them need give them.
    List<String> given =
        policy.variables().stream()
            .filter(
                variable ->
                    !Variable.SHIFTS.contains(variable)
                        || table.find(variable.column()).isPresent())
            .map(Variable::column)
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
    Map<Variable, double[]> values = new EnumMap<>(Variable.class);
    for (int column = 0; column < columns.length; column++) {
      for (int row = 0; row < rows; row++) {
        if (columns[column][row] < 0 || columns[column][row] > 1e30) {
          throw new BadInputException(
              numbers.place(column, row) + ": the value must be from 0 to 1e30.");
        }
      }
      values.put(Variable.named(given.get(column)).orElseThrow(), columns[column]);
    }
    write(table, positions, columns, actions(policy, values, rows), out);
  }

  /** The clipped actions, one array for each, given each observed variable's values. */
  public static double[][] actions(Policy policy, Map<Variable, double[]> values, int rows) {
    Network network = Engine.SIMD.network(policy.model().shape());
    double[][] actions = new double[policy.actions()][rows];
    double[] shifts =
        policy.variables().contains(Variable.TECHNOLOGY_SHIFT)
            ? values.get(Variable.TECHNOLOGY_SHIFT)
            : null;
    double[] chunk = new double[CHUNK];
    for (int from = 0; from < rows; from += CHUNK) {
      Matrix inputs = network.inputs(Math.min(CHUNK, rows - from));
      for (int feature = 0; feature < policy.inputs().size(); feature++) {
        Input input = policy.inputs().get(feature);
        double[] column = values.get(input.variable());
        for (int row = 0; row < inputs.rows(); row++) {
          boolean shifted = shifts != null && input.variable() == Variable.TECHNOLOGY;
          chunk[row] =
              column == null
                  ? 1
                  : column[from + row] / (shifted ? requireNonNull(shifts)[from + row] : 1);
        }
        input.scale(chunk, inputs, feature);
      }
      Matrix outputs = network.forward(policy.model().weights());
      for (int action = 0; action < actions.length; action++) {
        for (int row = 0; row < outputs.rows(); row++) {
          actions[action][from + row] = Economy.clip(outputs.get(action, row));
        }
      }
    }
    return actions;
  }

  private static void write(
      UserTable table, int[] positions, double[][] columns, double[][] actions, Writer out)
      throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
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
          line.accept(cells, Arrays.stream(actions).map(action -> Words.exact(action[row[0]])));
          row[0]++;
        });
    csv.flush();
  }

  /** The cell as it was, unless a program would read it as another number or none. */
  private static String plain(String cell, double value) {
    try {
      return Double.parseDouble(cell) == value ? cell : Words.exact(value);
    } catch (NumberFormatException e) {
      return Words.exact(value);
    }
  }
}
