package dev.oikos.input.survey;

import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads a worksheet's XML row by row. A cell's value is the one that was saved with it, so reading
 * it takes no search through other cells.
 */
final class SheetCells {
  private final XMLStreamReader xml;
  private final List<String> sharedTexts;
  private final int width;
  private final Map<String, Formula> sharedFormulas = new HashMap<>();
  private int rowNumber;

  /**
   * A formula as it is written in a cell. Cells that were filled from another share its formula,
   * and so its row and column.
   */
  record Formula(String text, int row, int column) {
    /** A quoted text, or else a cell's address. */
    private static final Pattern ADDRESS =
        Pattern.compile("\"[^\"]*\"|(?<![\\w$])(\\$?)([A-Z]{1,3})(\\$?)(\\d{1,7})(?![\\w(])");

    /** The formula as a spreadsheet shows it in a cell that shares it. */
    String shownAt(int toRow, int toColumn) {
      Function<MatchResult, String> move =
          found -> Matcher.quoteReplacement(moved(found, toRow - row, toColumn - column));
      return "=" + ADDRESS.matcher(text).replaceAll(move);
    }

    private static String moved(MatchResult address, int down, int across) {
      if (address.group(2) == null) {
        return address.group();
      }
      int column = SheetCells.column(address.group(2)) + (address.group(1).isEmpty() ? across : 0);
      int row = Integer.parseInt(address.group(4)) + (address.group(3).isEmpty() ? down : 0);
      StringBuilder letters = new StringBuilder();
      for (int left = column; left >= 0; left = left / 26 - 1) {
        letters.insert(0, (char) ('A' + left % 26));
      }
      return address.group(1) + letters + address.group(3) + row;
    }
  }

  /**
   * One cell.
   *
   * @param number NaN unless it holds a number
   * @param calculated false for a formula without a saved value, whose text is then the formula
   */
  record SheetCell(String text, double number, @Nullable Formula formula, boolean calculated) {
    static final SheetCell EMPTY = new SheetCell("", Double.NaN, null, true);

    Optional<String> fault() {
      String why =
          " is not a number or a text, but a formula without a saved value. Open the file in a spreadsheet and save it.";
      return calculated ? Optional.empty() : Optional.of(TextFormat.quote(text) + why);
    }
  }

  /** One row, numbered from 1, with its cells as far as the last one that is stored. */
  record SheetRow(int number, boolean hidden, List<SheetCell> cells) {
    SheetCell cell(int column) {
      return column < cells.size() ? cells.get(column) : SheetCell.EMPTY;
    }

    List<String> texts(int width) {
      return IntStream.range(0, width).mapToObj(column -> cell(column).text).toList();
    }
  }

  /** Prepares to read the first {@code width} columns. */
  SheetCells(XMLStreamReader xml, List<String> sharedTexts, int width) {
    this.xml = xml;
    this.sharedTexts = sharedTexts;
    this.width = width;
  }

  /** The next row that is not empty, or null at the end. */
  @Nullable SheetRow next() throws XMLStreamException {
    while (nextWithin(xml, "sheetData")) {
      if (xml.getLocalName().equals("row")) {
        SheetRow row = row();
        if (row.cells.stream().anyMatch(cell -> !cell.text.isEmpty())) {
          return row;
        }
      }
    }
    return null;
  }

  private SheetRow row() throws XMLStreamException {
    String number = attribute(xml, "r");
    rowNumber = number.isEmpty() ? rowNumber + 1 : Integer.parseInt(number);
    boolean hidden = List.of("1", "true").contains(attribute(xml, "hidden"));
    List<SheetCell> cells = new ArrayList<>();
    int column = -1;
    while (nextWithin(xml, "row")) {
      if (xml.getLocalName().equals("c")) {
        String address = attribute(xml, "r");
        column = address.isEmpty() ? column + 1 : column(address);
        SheetCell cell = cell(column);
        if (column < width) {
          while (cells.size() <= column) {
            cells.add(SheetCell.EMPTY);
          }
          cells.set(column, cell);
        }
      }
    }
    return new SheetRow(rowNumber, hidden, cells);
  }

  private SheetCell cell(int column) throws XMLStreamException {
    String type = attribute(xml, "t");
    String value = null;
    Formula formula = null;
    while (nextWithin(xml, "c")) {
      switch (xml.getLocalName()) {
        case "v" -> value = type.equals("inlineStr") ? value : xml.getElementText();
        case "is" -> value = richText(xml);
        case "f" -> formula = formula(column);
        default -> {}
      }
    }
    // A formula whose value is "" has an empty value and a type of text. One that was never
    // calculated has no value, or an empty one without such a type.
    boolean text = type.equals("str") || type.equals("inlineStr") || type.equals("s");
    if (value == null || (value.isEmpty() && !text)) {
      return formula == null
          ? SheetCell.EMPTY
          : new SheetCell(formula.shownAt(rowNumber, column), Double.NaN, formula, false);
    }
    if (type.isEmpty() || type.equals("n")) {
      double number = Double.parseDouble(value);
      return new SheetCell(TextFormat.exact(number), number, formula, true);
    }
    String shown =
        switch (type) {
          case "s" -> value.isEmpty() ? "" : sharedTexts.get(Integer.parseInt(value));
          case "b" -> value.equals("1") || value.equals("true") ? "TRUE" : "FALSE";
          case "e" -> UserTable.isMissing(value) ? value : "#N/A";
          default -> value;
        };
    return new SheetCell(Heading.trim(shown), Double.NaN, formula, true);
  }

  private Formula formula(int column) throws XMLStreamException {
    String shared = attribute(xml, "si");
    Formula own = new Formula(xml.getElementText(), rowNumber, column);
    if (own.text.isEmpty()) {
      return sharedFormulas.getOrDefault(shared, own);
    }
    if (!shared.isEmpty()) {
      sharedFormulas.put(shared, own);
    }
    return own;
  }

  /** The text in the present element, without the guides to its pronunciation. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean guide = false;
    while (nextWithin(xml, element)) {
      guide |= xml.getLocalName().equals("rPh");
      if (!guide && xml.getLocalName().equals("t")) {
        text.append(xml.getElementText());
      }
    }
    return text.toString();
  }

  /** Moves to the start of the next element, unless the named one ends first. */
  private static boolean nextWithin(XMLStreamReader xml, String element) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamReader.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamReader.END_ELEMENT && xml.getLocalName().equals(element)) {
        return false;
      }
    }
    return false;
  }

  /** An attribute of the present element, in any namespace; empty if it has none of that name. */
  static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** The column, from 0, with which an address such as AB12 begins. */
  static int column(String address) {
    int column = 0;
    for (int i = 0; i < address.length() && column <= UserTable.MOST_COLUMNS; i++) {
      char letter = Character.toUpperCase(address.charAt(i));
      if (letter >= 'A' && letter <= 'Z') {
        column = 26 * column + letter - 'A' + 1;
      } else if (letter != '$') {
        break;
      }
    }
    return column - 1;
  }
}
