package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.ExcelBook.Sheet;
import dev.oikos.input.survey.SheetCells.SheetRow;
import dev.oikos.input.survey.UserTable.SheetChoice;
import dev.oikos.util.io.Archives;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/**
 * One sheet of an .xlsx workbook. A formula counts as the value that was saved with it. Rows that
 * the workbook itself shows to be totals are left out.
 */
final class ExcelTable extends UserTable {
  private final byte[] bytes;

  private final List<String> sharedTexts;
  private final Set<String> keys;
  private final Match found;

  /** The positions of the wanted columns. What stands beside them may be another table. */
  private final int[] used;

  private record Match(Sheet sheet, Heading header) {}

  /** A row that may be part of a summary under the table. */
  private record Held(SheetRow row, boolean statistic) {}

  ExcelTable(byte[] bytes, Request request) {
    super(request, "row");
    this.bytes = bytes;
    if (!Archives.isWhole(bytes, name, MOST_BYTES)) {
      throw problem(
          "is damaged or cut short. Copy it again, or save it again from its spreadsheet.");
    }
    sharedTexts = read(ExcelBook::sharedTexts);
    keys = Heading.keys(request.wanted());
    found = read(this::choose);
    columns = found.header.names();
    used = where(column -> keys.isEmpty() || keys.contains(Heading.key(column)));
  }

  /** The sheet that has the most of the wanted columns, and then the most by their exact names. */
  private Match choose(ExcelBook book) throws IOException, XMLStreamException {
    List<Match> best = new ArrayList<>();
    for (Sheet sheet : candidates(book.sheets(), request.sheet())) {
      header(book, sheet).ifPresent(header -> best.add(new Match(sheet, header)));
    }
    long most =
        best.stream().mapToLong(each -> each.header.matches()).max().orElseThrow(this::empty);
    best.removeIf(each -> each.header.matches() < most);
    List<Match> exact =
        best.stream().filter(each -> each.header.names().containsAll(request.wanted())).toList();
    if (best.size() > 1 && exact.size() != 1) {
      throw unclear(best, request.sheet());
    }
    return (best.size() > 1 ? exact : best).get(0);
  }

  private BadInputException unclear(List<Match> best, SheetChoice choice) {
    String sheets = TextFormat.list(best.stream().map(each -> each.sheet.name()).toList());
    if (best.get(0).header.matches() > 0 || keys.isEmpty()) {
      return new BadInputException(
          "%s has the columns in several sheets: %s. Name one with %s."
              .formatted(name, sheets, choice.option()));
    }
    String key = Collections.min(keys);
    List<String> headings = best.stream().flatMap(each -> each.header.names().stream()).toList();
    String hint = TextFormat.suggestion(key, headings);
    return new BadInputException(
        "%s has no column %s in any of its sheets: %s.%s To see a sheet's columns, name it with %s."
            .formatted(name, TextFormat.quote(key), sheets, hint, choice.option()));
  }

  private List<Sheet> candidates(List<Sheet> sheets, SheetChoice choice) {
    if (choice.name().isEmpty()) {
      return sheets.stream().filter(Sheet::visible).toList();
    }
    for (Sheet sheet : sheets) {
      if (Heading.trim(sheet.name()).equalsIgnoreCase(choice.name())) {
        return List.of(sheet);
      }
    }
    List<String> names = sheets.stream().map(Sheet::name).toList();
    String given = TextFormat.quote(choice.name());
    String hint = TextFormat.suggestion(choice.name(), names);
    throw new BadInputException(
        "%s has no sheet %s.%s Set %s to one of: %s."
            .formatted(name, given, hint, choice.option(), TextFormat.list(names)));
  }

  private Optional<Heading> header(ExcelBook book, Sheet sheet)
      throws IOException, XMLStreamException {
    SheetCells cells = new SheetCells(book.open(sheet.part()), sharedTexts, MOST_COLUMNS);
    List<Heading> early = new ArrayList<>();
    SheetRow row;
    while ((row = cells.next()) != null && early.size() < Heading.WITHIN) {
      early.add(Heading.of(row.number(), row.texts(row.cells().size()), keys));
    }
    if (request.reading() == Reading.HEADERLESS) {
      Stream<Integer> widths = early.stream().map(each -> each.names().size());
      return widths.max(Integer::compare).map(Heading::numbered);
    }
    return early.stream().max(Heading.MERIT);
  }

  @Override
  String part() {
    return ", in its sheet " + TextFormat.quote(found.sheet.name()) + ",";
  }

  @Override
  void visit(Consumer<DataLine> visitor) {
    int[] hidden = {0};
    Consumer<SheetRow> counting = row -> hidden[0] += row.hidden() ? 1 : 0;
    List<Integer> totals =
        read(book -> visit(book, literal(), counting.andThen(row -> visitor.accept(line(row)))));
    // These come before any warnings that the visitor has added.
    if (hidden[0] > 0) {
      notes.add(
          0,
          "%s: read %s with the rest. To use only what a filter shows, copy that to a sheet of its own."
              .formatted(name, TextFormat.count(hidden[0], "hidden row")));
    }
    if (!totals.isEmpty()) {
      String rows = TextFormat.list(totals.stream().sorted().map(this::row).toList());
      String count = TextFormat.count(totals.size(), "row");
      notes.add(
          0, "%s: left out %s of totals or other summaries: %s.".formatted(name, count, rows));
    }
  }

  @Override
  Map<Long, String> blankFormulas(int column) {
    Map<Long, String> formulas = new HashMap<>();
    Consumer<SheetRow> collecting =
        row -> {
          SheetCells.Formula formula = row.cell(column).formula();
          if (formula != null && row.cell(column).text().isEmpty()) {
            formulas.put((long) row.number(), formula.shownAt(row.number(), column));
          }
        };
    read(book -> visit(book, true, collecting));
    return formulas;
  }

  /** Visits the rows of data, and returns the numbers of those that it leaves out as totals. */
  private List<Integer> visit(ExcelBook book, boolean withTotals, Consumer<SheetRow> visitor)
      throws IOException, XMLStreamException {
    Set<Integer> declared = book.totalsRows(found.sheet, used);
    SheetCells cells = new SheetCells(book.open(found.sheet.part()), sharedTexts, columns.size());
    List<Integer> leftOut = new ArrayList<>();
    List<Held> held = new ArrayList<>();
    int top = 0;
    int visited = 0;
    for (SheetRow row = cells.next(); row != null; row = cells.next()) {
      if (row.number() <= found.header.line()) {
        continue;
      }
      top = top == 0 ? row.number() : top;
      FormulaKind kind = withTotals ? FormulaKind.DATA : kind(row, top);
      if (kind == FormulaKind.TOTAL || (!withTotals && declared.contains(row.number()))) {
        leftOut.add(row.number());
      } else if (kind == FormulaKind.STATISTIC || (!held.isEmpty() && !hasNumber(row))) {
        held.add(new Held(row, kind == FormulaKind.STATISTIC));
      } else {
        held.forEach(each -> visitor.accept(each.row));
        held.clear();
        visitor.accept(row);
        visited++;
      }
    }
    // If most rows have such a formula, it is a running count or the like, and they are data.
    boolean summary = held.stream().filter(Held::statistic).count() < visited;
    for (Held each : held) {
      if (summary && each.statistic) {
        leftOut.add(each.row.number());
      } else {
        visitor.accept(each.row);
      }
    }
    return leftOut;
  }

  /** Judges a row by the wanted columns, or by all if one of the wanted ones calls it a total. */
  private FormulaKind kind(SheetRow row, int top) {
    boolean labelled =
        IntStream.of(used).anyMatch(at -> Totals.label(row.cell(at).text()) == Totals.Label.TOTAL);
    return (labelled ? IntStream.range(0, columns.size()) : IntStream.of(used))
        .mapToObj(at -> FormulaKind.of(row.cell(at).formula(), columns.get(at), top))
        .max(Comparator.naturalOrder())
        .orElse(FormulaKind.DATA);
  }

  private boolean hasNumber(SheetRow row) {
    return IntStream.of(used)
        .anyMatch(at -> !Double.isNaN(Numeral.of(row.cell(at).text()).value()));
  }

  private DataLine line(SheetRow row) {
    List<String> texts = row.texts(columns.size());
    return new DataLine(
        row.number(), texts, at -> row.cell(at).number(), at -> row.cell(at).fault(), at -> false);
  }

  private interface BookReader<T> {
    T from(ExcelBook book) throws IOException, XMLStreamException;
  }

  private <T> T read(BookReader<T> reader) {
    try (ExcelBook book = new ExcelBook(bytes)) {
      return reader.from(book);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // Damaged XML, numbers and indices each throw an exception of their own.
      throw problem(
          "is not an .xlsx workbook that Oikos can read. If it is an archive, unpack it. Otherwise save it from a spreadsheet as CSV, or as an Excel Workbook.");
    }
  }
}
