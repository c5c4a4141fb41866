package dev.oikos.input.survey;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.UserFiles;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Converts a table that a scenario of format 1 or 2 stored, which is a copy of the user's whole
 * file, to a {@link CleanTable} of what those releases read in it. So the run keeps its households,
 * even where they were misread: every number was an amount, and every spelling a label of its own.
 *
 * @param literal whether totals were data, and errors and formulas without a value were labels
 * @param drops whether rows were dropped for a missing value, which otherwise was a label
 */
public record OldCopy(
    List<CleanTable.Column> columns,
    NumberColumns.Decimal decimal,
    boolean literal,
    boolean drops) {
  /** Text that did not fit a named encoding was tried in those that extend it. */
  private static final Map<String, List<String>> EXTENDED =
      Map.of(
          "Shift_JIS", List.of("windows-31j"),
          "GB2312", List.of("GB18030", "x-mswin-936"),
          "GBK", List.of("GB18030", "x-mswin-936"),
          "EUC-KR", List.of("x-windows-949"),
          "Big5", List.of("x-windows-950"));

  /** The clean form of a stored file. */
  public byte[] convert(byte[] file, String name, UserTable.SheetChoice sheet, Encoding encoding) {
    String start = UserTable.start(file);
    boolean text = !start.startsWith("PK\3\4") && !StataFile.begins(start);
    byte[] bytes = text && encoding.name().isEmpty() ? inUtf8(file) : file;
    List<String> wanted = columns.stream().map(CleanTable.Column::heading).toList();
    UserTable.Reading reading = literal ? UserTable.Reading.LITERAL : UserTable.Reading.USUAL;
    Function<Encoding, byte[]> read =
        each ->
            convert(
                UserTable.open(bytes, new UserTable.Request(name, wanted, sheet, each, reading)));
    try {
      return read.apply(encoding);
    } catch (BadInputException misfit) {
      for (String extended : EXTENDED.getOrDefault(encoding.name(), List.of())) {
        try {
          return read.apply(new Encoding(extended, encoding.option()));
        } catch (BadInputException again) {
          misfit.addSuppressed(again);
        }
      }
      throw misfit;
    }
  }

  /**
   * A text file in UTF-8. Those releases knew UTF-16 by its zeros, and took only the bytes that are
   * not UTF-8 for Windows-1252.
   */
  public static byte[] inUtf8(byte[] file) {
    String start = new String(file, 0, Math.min(file.length, 4096), ISO_8859_1);
    if (start.indexOf('\0') >= 0 || start.matches("(?s)(\\xFF\\xFE|\\xFE\\xFF).*")) {
      Charset unmarked = Charset.forName(start.indexOf('\0') % 2 == 0 ? "UTF-16BE" : "UTF-16LE");
      return UserFiles.text(file, unmarked, "A stored table").getBytes(UTF_8);
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(file);
    CharBuffer out = CharBuffer.allocate(file.length);
    while (decoder.decode(in, out, true).isError()) {
      byte[] stray = {in.get()};
      out.put(new String(stray, UserFiles.usualCharset(stray)));
    }
    return out.flip().toString().getBytes(UTF_8);
  }

  private byte[] convert(UserTable table) {
    List<CleanTable.Column> amounts =
        columns.stream().filter(each -> each.kind() == CleanTable.Kind.NUMBER).toList();
    int[] positions = amounts.stream().mapToInt(each -> each.in(table)).toArray();
    NumberColumns numbers = new NumberColumns(table, positions, decimal, "");
    int rows = table.forEach(row -> numbers.add(row, null));
    numbers.settleMarks();
    double[][] values = numbers.numbers();
    Map<CleanTable.Column, IntFunction<String>> cells = new LinkedHashMap<>();
    for (CleanTable.Column column : columns) {
      int at = amounts.indexOf(column);
      cells.put(column, at < 0 ? texts(table, column)::get : row -> Cells.number(values[at][row]));
    }
    return CleanTable.write(cells, rows);
  }

  private List<String> texts(UserTable table, CleanTable.Column column) {
    int at = column.in(table);
    LabelColumn labels = new LabelColumn(table, at);
    Map<Long, String> formulas = literal ? table.blankFormulas(at) : Map.of();
    List<String> texts = new ArrayList<>();
    table.forEach(
        row -> {
          String cell = formulas.getOrDefault(row.number(), row.cell(at));
          boolean lost = literal && cell.equals(Encoding.UNREADABLE);
          boolean failed = formulas.containsKey(row.number()) || (literal && row.error(at));
          if (column.kind() == CleanTable.Kind.ID) {
            texts.add(IdColumn.read(table, row, at, true).written());
          } else if (lost || (drops && row.missing(at) && !failed)) {
            texts.add("");
          } else {
            String text = literal && cell.startsWith("=") ? cell : table.text(row, at);
            texts.add(labels.label(text, row.number()));
          }
        });
    return texts;
  }
}
