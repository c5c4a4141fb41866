package dev.oikos.output.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.oikos.error.BadInputException;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.Progress;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads what a run has written. A column or key that its files lack is read as missing.
 *
 * @param atHand tables whose rows are all still in memory, and need not be read again
 */
public record RunTables(RunFolder folder, Map<Table, List<Row>> atHand) {
  /** The folder, within a run's, that holds the exact solution's tables. */
  public static final String EXACT = "exact";

  public RunTables(RunFolder folder) {
    this(folder, Map.of());
  }

  /** The tables of the scenario's exact solution, which are all empty if it has none. */
  public RunTables exact() {
    return new RunTables(new RunFolder(folder.file(EXACT)));
  }

  /**
   * The count and the range of a table's first column, which holds the period or step. The range is
   * NaN if the table is damaged.
   */
  public DoubleSummaryStatistics times(Table table) {
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    try {
      forEach(table, row -> times.accept(row.time()));
    } catch (BadInputException damaged) {
      times.accept(Double.NaN);
    }
    return times;
  }

  /** One of the run's tables as its header gives it, if it has that file. */
  public Optional<Table> asHeaded(String file) {
    Set<String> texts = Set.of("type", "variable", "id");
    try {
      return folder.contents().noneMatch(file::equals) || !file.endsWith(".csv")
          ? Optional.empty()
          : Optional.of(TableWriter.header(folder.file(file)))
              .map(
                  names ->
                      names.stream()
                          .filter(name -> file.equals(Table.AGGREGATES) || !texts.contains(name)))
              .map(names -> Table.of(file, names.toArray(String[]::new)));
    } catch (IOException e) {
      throw UserFiles.unreadable(folder.file(file).toString(), e);
    }
  }

  /** Whether the run has any row of a table. */
  public boolean has(Table table) {
    return rows(table).findAny().isPresent();
  }

  /** A table's rows, which are read one by one, so that they need not fit in memory together. */
  public Stream<Row> rows(Table table) {
    return Stream.of(table).mapMulti(this::forEach);
  }

  /** Streams a table's rows; there are none if the run has no such table. */
  public void forEach(Table table, Consumer<Row> visitor) {
    Progress.stopIfInterrupted();
    if (atHand.containsKey(table)) {
      atHand.get(table).forEach(visitor);
      return;
    }
    Path file = folder.file(table.file());
    if (!Files.exists(file)) {
      return;
    }
    long line = 1;
    try (CsvReader<NamedCsvRecord> records =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      for (NamedCsvRecord record : records) {
        Progress.stopIfInterrupted();
        line = record.getStartingLineNumber();
        visitor.accept(row(table, record));
      }
    } catch (CsvParseException | NumberFormatException | NoSuchElementException e) {
      throw new BadInputException(
          "%s is not as the run wrote it, near line %s. Repeat the run to restore it."
              .formatted(file, line));
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + ": " + TextFormat.reason(e) + ".");
    }
  }

  private static Row row(Table table, NamedCsvRecord record) {
    String first = table.numeric().get(0);
    return table.row(
        Cells.unguard(record.findField(table.textColumn()).orElse("")),
        column -> {
          // A file that lacks even the first column is damaged, and getField throws.
          String heading = Cells.guard(column);
          String cell =
              column.equals(first)
                  ? record.getField(heading)
                  : record.findField(heading).orElse("");
          return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
        });
  }
}
