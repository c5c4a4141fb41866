package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.Archives;
import dev.oikos.util.io.TextFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an .xlsx workbook. A formula counts as the value that was saved with it. */
final class ExcelRows implements RowSource {
  private final byte[] bytes;
  private final String name;
  private final Match found;

  private record Match(int index, String sheet, Heading header) {}

  ExcelRows(byte[] bytes, String name, Set<String> keys, UserTable.SheetChoice choice) {
    this.bytes = bytes;
    this.name = name;
    if (!Archives.isWhole(bytes, name, UserTable.MOST_BYTES)) {
      throw new BadInputException(
          name + " is damaged or cut short. Copy it again, or save it again from its spreadsheet.");
    }
    found =
        read(
            workbook -> {
              List<Match> best = new ArrayList<>();
              for (Sheet sheet : candidates(workbook.getSheets().toList(), choice)) {
                header(sheet, keys)
                    .ifPresent(
                        header -> best.add(new Match(sheet.getIndex(), sheet.getName(), header)));
              }
              long most =
                  best.stream()
                      .mapToLong(each -> each.header.matches())
                      .max()
                      .orElseThrow(() -> UserTable.empty(name));
              best.removeIf(each -> each.header.matches() < most);
              if (best.size() > 1) {
                throw unclear(best, keys, choice);
              }
              return best.get(0);
            });
  }

  private BadInputException unclear(
      List<Match> best, Set<String> keys, UserTable.SheetChoice choice) {
    String sheets = TextFormat.list(best.stream().map(Match::sheet).toList());
    if (best.get(0).header.matches() > 0 || keys.isEmpty()) {
      return new BadInputException(
          name
              + " has the columns in several sheets: "
              + sheets
              + ". Name one with "
              + choice.option()
              + ".");
    }
    String key = Collections.min(keys);
    List<String> headings = best.stream().flatMap(each -> each.header.names().stream()).toList();
    return new BadInputException(
        name
            + " has no column "
            + TextFormat.quote(key)
            + " in any of its sheets: "
            + sheets
            + "."
            + TextFormat.suggestion(key, headings)
            + " To see a sheet's columns, name it with "
            + choice.option()
            + ".");
  }

  private List<Sheet> candidates(List<Sheet> sheets, UserTable.SheetChoice choice) {
    if (choice.name().isEmpty()) {
      return sheets.stream()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .toList();
    }
    List<Sheet> named =
        sheets.stream()
            .filter(sheet -> Heading.trim(sheet.getName()).equalsIgnoreCase(choice.name()))
            .limit(1)
            .toList();
    if (named.isEmpty()) {
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      throw new BadInputException(
          name
              + " has no sheet "
              + TextFormat.quote(choice.name())
              + "."
              + TextFormat.suggestion(choice.name(), names)
              + " Set "
              + choice.option()
              + " to one of: "
              + TextFormat.list(names)
              + ".");
    }
    return named;
  }

  private static Optional<Heading> header(Sheet sheet, Set<String> keys) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.map(row -> Heading.of(row.getRowNum(), texts(row, row.getCellCount()), keys))
          .filter(heading -> !heading.names().stream().allMatch(String::isEmpty))
          .limit(Heading.WITHIN)
          .reduce((best, next) -> Heading.MERIT.compare(next, best) > 0 ? next : best);
    }
  }

  private static List<String> texts(Row row, int width) {
    return IntStream.range(0, width)
        .mapToObj(column -> row.getOptionalCell(column).map(ExcelRows::text).orElse(""))
        .toList();
  }

  private static String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return TextFormat.exact(number.doubleValue());
    }
    if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    // A formula with no saved value is returned as its text, so that it is not taken for a missing
    // value.
    boolean unevaluated = cell.getType() == CellType.FORMULA && value == null;
    return unevaluated
        ? "=" + cell.getFormula()
        : value == null ? "" : Heading.trim(value.toString());
  }

  private static double stored(Row row, int column) {
    return row.getOptionalCell(column).map(Cell::getValue).orElse("") instanceof BigDecimal number
        ? number.doubleValue()
        : Double.NaN;
  }

  @Override
  public List<String> columns() {
    return found.header.names();
  }

  @Override
  public String part() {
    return ", in its sheet " + TextFormat.quote(found.sheet) + ",";
  }

  @Override
  public String rowWord() {
    return "row";
  }

  @Override
  public void forEach(Consumer<UserTable.DataLine> visitor) {
    read(
        workbook -> {
          try (Stream<Row> rows = workbook.getSheet(found.index).orElseThrow().openStream()) {
            rows.filter(row -> row.getRowNum() > found.header.line())
                .map(
                    row ->
                        new UserTable.DataLine(
                            row.getRowNum(),
                            texts(row, columns().size()),
                            column -> stored(row, column)))
                .filter(line -> !line.cells().stream().allMatch(String::isEmpty))
                .forEach(visitor);
          }
          return found;
        });
  }

  private interface Reading {
    Match from(ReadableWorkbook workbook) throws IOException;
  }

  private Match read(Reading reading) {
    try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
      return reading.from(workbook);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library throws many kinds of exception for a file that it cannot parse.
      throw new BadInputException(
          name
              + " is not an .xlsx workbook that Oikos can read. If it is an archive, unpack it. Otherwise save it from a spreadsheet as CSV, or as an Excel Workbook and not as Strict Open XML.");
    }
  }
}
