package dev.oikos.job.query;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.NumberColumns;
import dev.oikos.input.survey.UserTable;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.model.Kind.Choice;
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
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks a stored policy what it does in the states of a user's table. */
public final class PolicyQuery {

  private PolicyQuery() {}

  /** Reads a run folder's policy, or a policy file. */
  public static Policy load(Path run) {
    Path file = Files.isDirectory(run) ? run.resolve(RunFolder.POLICY) : run;
    if (Files.isDirectory(run) && !Files.exists(file)) {
      throw new BadInputException(
          "%s holds no policy.zip. Name a run in which households have learned.%s"
              .formatted(run, RunFolder.hint(run)));
    }
    return HouseholdPolicy.read(UserFiles.bytes(file, PolicyFile.MOST_BYTES), file.toString());
  }

  /** Writes the table with the policy's actions added, in place of any columns of their names. */
  public static void answer(Policy policy, Path states, String sheet, Writer out)
      throws IOException {
    HouseholdPolicy asked = new HouseholdPolicy(policy);
    List<String> wanted = policy.inputs().stream().map(Input::name).toList();
    UserTable table =
        UserTable.open(
            UserFiles.bytes(states, UserTable.MOST_BYTES),
            new UserTable.Request(
                states.toString(), wanted, new UserTable.SheetChoice(sheet, "--sheet")));
    List<Feature> given =
        Feature.of(policy.inputs()).stream()
            .filter(feature -> !asked.knows(feature) || table.find(feature.name()).isPresent())
            .toList();
    int[] positions = given.stream().map(Feature::name).mapToInt(table::position).toArray();
    NumberColumns numbers = new NumberColumns(table, positions);
    int rows = table.forEach(numbers::add);
    double[][] columns = numbers.finish();
    Map<Feature, double[]> values = new HashMap<>();
    for (int column = 0; column < columns.length; column++) {
      Policy.Range allowed = asked.allowed(given.get(column));
      double least = allowed.least();
      double most = allowed.most();
      for (int row = 0; row < rows; row++) {
        if (columns[column][row] < least || columns[column][row] > most) {
          String range =
              TextFormat.exact(least) + " to " + (most == 1e30 ? "1e30" : TextFormat.exact(most));
          throw new BadInputException(
              numbers.place(column, row) + ": the value must be from " + range + ".");
        }
      }
      values.put(given.get(column), columns[column]);
    }
    List<String> added = asked.choices().stream().map(Choice::name).toList();
    write(table, positions, columns, added, asked.actions(values, rows), out);
  }

  private static void write(
      UserTable table,
      int[] positions,
      double[][] columns,
      List<String> added,
      double[][] actions,
      Writer out)
      throws IOException {
    CsvWriter csv = Cells.writer(out);

    BitSet replaced = new BitSet();
    added.forEach(name -> table.find(name).ifPresent(replaced::set));
    BiConsumer<List<String>, Stream<String>> line =
        (cells, more) -> {
          Stream<String> kept =
              IntStream.range(0, cells.size()).filter(i -> !replaced.get(i)).mapToObj(cells::get);
          csv.writeRecord(Stream.concat(kept.map(Cells::guard), more).toList());
        };
    line.accept(table.columns(), added.stream());
    int[] row = {0};
    table.forEach(
        read -> {
          List<String> cells = new ArrayList<>(read.cells());
          int at = row[0]++;
          for (int i = 0; i < positions.length; i++) {
            cells.set(positions[i], plain(cells.get(positions[i]), columns[i][at]));
          }
          line.accept(cells, Arrays.stream(actions).map(action -> TextFormat.exact(action[at])));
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
