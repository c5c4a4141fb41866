package dev.oikos.input.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks whose cells are stored as Excel stores them, with the columns id and pay. */
class ExcelCellsTest {
  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(int value) {
    return "<c><v>" + value + "</v></c>";
  }

  private static String formula(String formula, int value) {
    return "<c><f>" + formula + "</f><v>" + value + "</v></c>";
  }

  private static String row(String id, String pay) {
    return "<row>" + id + pay + "</row>";
  }

  private static String pay(String cell) {
    return row(text("a"), cell);
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(2, 2 + count).mapToObj(row).collect(Collectors.joining());
  }

  /** Rows 2 to 4. */
  private static final String THREE = rows(3, row -> pay(number(10 * row)));

  private static String link(String type, String target) {
    return "<Relationships><Relationship Id='r1' Type='x/"
        + type
        + "' Target='"
        + target
        + "'/></Relationships>";
  }

  private static byte[] book(String rows, String table) throws IOException {
    Map<String, String> parts =
        Map.of(
            "_rels/.rels",
            link("officeDocument", "xl/workbook.xml"),
            "xl/workbook.xml",
            "<workbook xmlns:r='r'><sheets><sheet name='Data' r:id='r1'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            link("worksheet", "/xl/sheets/One.xml"),
            "xl/sharedStrings.xml",
            "<sst><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si></sst>",
            "xl/sheets/One.xml",
            "<worksheet><sheetData>"
                + row(text("id"), text("pay"))
                + rows
                + "</sheetData></worksheet>",
            "xl/sheets/_rels/One.xml.rels",
            link("table", "../table.xml"),
            "xl/table.xml",
            "<table " + table + "/>");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }

  private static UserTable open(String rows, String table, String wanted) throws IOException {
    return UserTable.open(
        book(rows, table),
        new UserTable.Request("s", List.of(wanted), new UserTable.SheetChoice("", "sheet")));
  }

  private static UserTable open(String rows) throws IOException {
    return open(rows, "", "pay");
  }

  private static double[] pays(UserTable table) {
    NumberColumns numbers =
        new NumberColumns(table, new int[] {1}, NumberColumns.Decimal.DETECT, "");
    table.forEach(row -> numbers.add(row, null));
    return numbers.finish()[0];
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<c t='str'><f>IF(A2=1,2,\"\")</f><v/></c>",
        "<c t='str'><f t='shared' si='0'/><v></v></c>",
        "<c t='str'><f t='array' ref='B2'>T(A2)</f><v> </v></c>",
        "<c t='str'><v/></c>",
        "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
        "<c t='e'><v>#NAME?</v></c>",
        "<c t='e'><v>#SPILL!</v></c>",
        "<c t='e'><v>#a new error</v></c>"
      })
  void blankFormulasAndErrorsAreMissing(String cell) throws IOException {
    assertThat(pays(open(pay(cell) + pay(number(7))))).containsExactly(Double.NaN, 7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<c><f>A2</f><v/></c>", "<c><f>A2</f></c>", "<c t='str'><f>A2</f></c>"})
  void aFormulaWithoutASavedValueIsNeitherMissingNorALabel(String cell) throws IOException {
    UserTable table = open(pay(cell));
    assertThatThrownBy(() -> pays(table)).hasMessageContainingAll("row 2", "without a saved value");
    assertThatThrownBy(() -> table.forEach(new LabelColumn(table, 1)::add))
        .hasMessageContainingAll("row 2", "without a saved value");
  }

  @Test
  void textsAreReadAsTheyAreShown() throws IOException {
    List<List<String>> cells = new ArrayList<>();
    open(row("<c t='s'><v>0</v></c>", "<c t='b'><v>1</v></c>")
            + row("<c r='B3' t='d'><v>2020-01-31</v></c>", ""))
        .forEach(row -> cells.add(row.cells()));
    assertThat(cells).containsExactly(List.of("東京", "TRUE"), List.of("", "2020-01-31"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SUBTOTAL(109,B2:B4)",
        "SUBTOTAL(101,People[pay])",
        "SUM($B$2:$B$4)",
        "_xlfn.AGGREGATE(9,5,B3:B4)",
        "B2+B4",
        "AVERAGE(B2:B4)",
        "ROUND(SUM(B2:B4)/1000,0)",
        "SUMPRODUCT(A2:A4,B2:B4)"
      })
  void aSummaryUnderTheTableIsLeftOut(String formula) throws IOException {
    UserTable table =
        open(THREE + row(text("Cyfanswm"), formula(formula, 50)) + row(text("Source: us"), ""));
    assertThat(pays(table)).containsExactly(20, 30, 40, Double.NaN);
    assertThat(table.notes())
        .containsExactly("s: left out 1 row of totals or other summaries: row 5.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SUM(C5:F5)",
        "SUM(Members!B2:B4)",
        "SUM('All members'!$B$2:$B$4)",
        "B4+1",
        "SUM(B4,A5)",
        "SUMIF(Members[id],A5,Members[pay])",
        "A5/SUM(A2:A5)",
        "AVERAGE(B3:B4)",
        "SUM(People[[#This Row],[wage]])"
      })
  void otherFormulasAreData(String formula) throws IOException {
    assertThat(pays(open(THREE + pay(formula(formula, 50))))).containsExactly(20, 30, 40, 50);
  }

  @Test
  void aMeanAmongTheRowsAndARunningCountAreData() throws IOException {
    assertThat(pays(open(THREE + pay(formula("AVERAGE(B2:B4)", 30)) + pay(number(7)))))
        .containsExactly(20, 30, 40, 30, 7);
    assertThat(pays(open(rows(3, row -> pay(formula("MAX(B$1:B" + (row - 1) + ")+1", row - 1))))))
        .containsExactly(1, 2, 3);
  }

  @Test
  void subtotalsAreLeftOutAndHiddenRowsCount() throws IOException {
    String shared =
        row(
            "<c><f t='shared' ref='A5:B5' si='3'>SUBTOTAL(9,A2:A4)</f><v>0</v></c>",
            "<c><f t='shared' si='3'/><v>90</v></c>");
    UserTable table =
        open(
            THREE
                + shared
                + pay(number(7)).replace("<row>", "<row hidden='1'>")
                + row(text("South Total"), formula("SUBTOTAL(109,B6:B6)", 0)));
    assertThat(pays(table)).containsExactly(20, 30, 40, 7);
    assertThat(String.join(" ", table.notes())).contains("row 5, row 7.", "read 1 hidden row");
    assertThat(
            open(THREE + row(text("Total"), formula("SUM(B2:B4)", 90)), "", "id")
                .forEach(row -> {}))
        .isEqualTo(3);
  }

  @Test
  void aTablesOwnTotalsRowIsLeftOutUnlessTheTableStandsAside() throws IOException {
    String rows = THREE + pay(number(5));
    assertThat(pays(open(rows, "ref='A1:B5' totalsRowCount='1'", "pay")))
        .containsExactly(20, 30, 40);
    assertThat(pays(open(rows, "ref='D1:E5' totalsRowCount='1'", "pay"))).hasSize(4);
    assertThat(pays(open(rows, "ref='A1:B5' totalsRowShown='0'", "pay"))).hasSize(4);
  }

  @Test
  void readLiterallyTotalsAreData() throws IOException {
    String rows = THREE + pay(formula("SUM(B2:B4)", 90));
    UserTable table =
        UserTable.open(
            book(rows, ""),
            new UserTable.Request(
                "s",
                List.of("pay"),
                new UserTable.SheetChoice("", ""),
                Encoding.USUAL,
                UserTable.Reading.LITERAL));
    assertThat(pays(table)).containsExactly(20, 30, 40, 90);
  }

  @Test
  void anOldCopyThatWasReadLiterallyKeepsBlankFormulasAsLabels() throws IOException {
    String rows =
        pay("<c t='str'><f t='shared' ref='B2:B3' si='0'>IF(A2=A$2,\"\",\"A2\")</f><v/></c>")
            + pay("<c t='str'><f t='shared' si='0'/><v/></c>")
            + pay(formula("SUM(B2:B3)", 0));
    UserTable.SheetChoice sheet = new UserTable.SheetChoice("", "");
    OldCopy old =
        new OldCopy(
            List.of(new CleanTable.Column("pay", CleanTable.Kind.LABEL)),
            NumberColumns.Decimal.DETECT,
            true,
            true);
    List<String> cells = new ArrayList<>();
    UserTable.open(
            old.convert(book(rows, ""), "s", sheet, Encoding.USUAL),
            new UserTable.Request("s", List.of(), sheet))
        .forEach(row -> cells.add(row.cells().get(0)));
    assertThat(cells).containsExactly("=IF(A2=A$2,\"\",\"A2\")", "=IF(A3=A$2,\"\",\"A2\")", "0");
  }

  /** Searching the earlier array formulas for each cell would make reading quadratic. */
  @Test
  void aCellIsReadWithoutLookingUpArrayFormulas() throws IOException, XMLStreamException {
    String rows =
        rows(
            20_000,
            row ->
                row(
                    "<c><f t='array' ref='A" + row + ":B" + row + "'>C1:D1*2</f><v>1</v></c>",
                    number(row)));
    try (ExcelBook book = new ExcelBook(book(rows, ""))) {
      SheetCells cells = new SheetCells(book.open(book.sheets().get(0).part()), List.of(), 2);
      assertThat(cells.next()).isNotNull();
      int expected = 2;
      for (SheetCells.SheetRow row = cells.next(); row != null; row = cells.next()) {
        assertThat(row.cell(1))
            .isEqualTo(new SheetCells.SheetCell("" + expected, expected, null, true));
        expected++;
      }
      assertThat(expected).isEqualTo(20_002);
    }
  }
}
