package dev.oikos.input.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.TextFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * The form in which a run stores a user's table: a line that gives the format, and then CSV in
 * UTF-8 with a header. It holds what was read, so nothing in it is judged again. Every row is data,
 * every number is an amount, every label stands as it is, and only an empty cell is missing.
 */
public final class CleanTable extends UserTable {
  private static final String MARK = "# Oikos table format ";
  private static final int FORMAT = 1;

  private final byte[] bytes;

  CleanTable(byte[] bytes, Request request) {
    super(request, "line");
    this.bytes = bytes;
    Iterator<CsvRecord> records = records();
    String format = next(records).getField(0).substring(MARK.length());
    if (!format.equals(String.valueOf(FORMAT))) {
      throw problem("has format " + format + ", which needs a newer Oikos.");
    }
    columns = cells(next(records));
  }

  /** Whether a file is in the form. */
  public static boolean holds(byte[] file) {
    return start(file).matches("(?s)" + MARK + "\\d+\r?\n.*");
  }

  /** What a column holds. */
  public enum Kind {
    NUMBER,
    LABEL,
    ID
  }

  /** A column of the user's file, as it is used. A file's column may be used in several ways. */
  public record Column(String heading, Kind kind) {
    /** Its heading in a clean table that has all of these columns. */
    private String storedAmong(Collection<Column> all) {
      Predicate<Column> before =
          other -> other.heading.equals(heading) && other.kind.compareTo(kind) < 0;
      return all.stream().anyMatch(before) ? apart() : heading;
    }

    /** Its position in a table of any kind. */
    public int in(UserTable table) {
      return table.position(
          table.isClean() && table.columns().contains(apart()) ? apart() : heading);
    }

    private String apart() {
      return heading + " as " + TextFormat.keyword(kind);
    }
  }

  /**
   * Writes a table.
   *
   * @param columns for each column in order, the cell of each row. A number is given by {@link
   *     Cells#number}.
   */
  public static byte[] write(Map<Column, IntFunction<String>> columns, int rows) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes((MARK + FORMAT + "\n").getBytes(UTF_8));
    List<IntFunction<String>> cells = List.copyOf(columns.values());
    String[] record = new String[cells.size()];
    try (CsvWriter csv = Cells.writer(new OutputStreamWriter(out, UTF_8))) {
      Set<Column> all = columns.keySet();
      csv.writeRecord(all.stream().map(each -> Cells.guard(each.storedAmong(all))).toList());
      for (int row = 0; row < rows; row++) {
        int at = row;
        Arrays.setAll(record, column -> Cells.guard(cells.get(column).apply(at)));
        csv.writeRecord(record);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  @Override
  void visit(Consumer<DataLine> visitor) {
    Iterator<CsvRecord> records = records();
    next(records);
    next(records);
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        if (record.getFieldCount() != columns.size()) {
          throw damaged();
        }
        long line = record.getStartingLineNumber();
        visitor.accept(
            new DataLine(
                line, cells(record), at -> Double.NaN, at -> Optional.empty(), at -> true));
      }
    } catch (CsvParseException e) {
      throw damaged();
    }
  }

  private Iterator<CsvRecord> records() {
    return CsvReader.builder()
        .allowExtraFields(true)
        .allowMissingFields(true)
        .skipEmptyLines(false)
        .ofCsvRecord(new ByteArrayInputStream(bytes))
        .iterator();
  }

  private CsvRecord next(Iterator<CsvRecord> records) {
    try {
      return records.next();
    } catch (CsvParseException | NoSuchElementException e) {
      throw damaged();
    }
  }

  private static List<String> cells(CsvRecord record) {
    return record.getFields().stream().map(Cells::unguard).toList();
  }

  private BadInputException damaged() {
    return problem(
        "is not as Oikos stored it. Copy it again, or remove its first line to have it read as any other CSV file.");
  }
}
