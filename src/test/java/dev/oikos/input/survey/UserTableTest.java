package dev.oikos.input.survey;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Draws;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserTableTest {
  private static final double[][] VALUES = {{1234.5, -20, 1500000}, {0.25, 1.125, 3}};

  private static double[][] read(byte[] bytes) {
    UserTable table =
        UserTable.open(
            bytes,
            new UserTable.Request(
                "s.csv", List.of("net worth", "größe"), new UserTable.SheetChoice("", "sheet")));
    int[] positions = {table.position("net worth"), table.position("größe")};
    NumberColumns numbers =
        new NumberColumns(table, positions, NumberColumns.Decimal.DETECT, "Say which.");
    table.forEach(numbers::add);
    return numbers.finish();
  }

  private static double[][] read(String text) {
    return read(text.replace('/', '\n').getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "net worth,größe/1234.5,0.25/-20,1.125/1500000,3",
        "net worth;größe\r/1234,5;0,25\r/-20;1,125\r/1500000;3\r/",
        "net worth\tgröße/1.234,5\t0,25/−20\t1,125/1.500.000\t3",
        "Net_Worth , GRÖßE/\"1,234.5\", .25/-20, 1.125/\"1,500,000\", 3.",
        "net.worth;größe/1 234,5;0,25/-20;1,125/1'500'000;3",
        "Survey, 2022: net worth by size//net worth,größe,,/1234.5,0.25,,//,,,/-20,1.125/1.5E+06,3",
        "Wealth and größe/net_worth größe/1234.5 0.25/-20   1.125/  1500000\t3",
        "  net worth   größe/    1234.5    0.25/       -20   1.125/   1500000       3",
        "\"net worth\" \"größe\"/\"1\" 1234.5 0.25/\"2\" -20 1.125/\"3\" 1500000 3",
        "sep=;/net worth;größe/1234.5;0.25/-20;1.125/1500000;3",
        ",net worth,größe/0,1234.5,0.25/1,-20,1.125/2,1500000,3",
        "\"net worth\",\"größe\"/\"1\",1234.5,0.25/\"2\",-20,1.125/\"3\",1500000,3"
      })
  void savedFormsGiveTheSameNumbers(String text) {
    assertThat(read(text)).isDeepEqualTo(VALUES);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void encodingsGiveTheSameNumbers(String charset, boolean marked) {
    String text = (marked ? "\uFEFF" : "") + "net worth,größe\n1234.5,0.25\n-20,1.125\n1500000,3\n";
    assertThat(read(text.getBytes(Charset.forName(charset)))).isDeepEqualTo(VALUES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "net worth;größe/1.234;2|\"1.234\" on line 2 in \"net worth\" is ambiguous",
        "net worth;größe/1.5;2,5|mixes decimal marks",
        "net worth,größe/1,2/NA,3|line 3, column \"net worth\": \"NA\" is not a number",
        "net worth,größe/1,2/3,|line 3, column \"größe\": the cell is empty",
        "net worth,größe/1,2/1,5,2|line 3: 3 cells under a header of 2",
        "net worth,größe/12.34.5,2|\"12.34.5\" is not a number",
        "networht,größe/1,2|Did you mean networht? Its columns are: networht, größe",
        "net worth,größe,net worth/1,2,3|columns 1 and 3 are both named",
        "net_worth,größe,networth/1,2,3|\"net_worth\" and \"networth\". Give the exact name",
        "net worth,größe/$1,2/€3,4|line 3, column \"net worth\": the amount is in €, and an earlier one is in $",
        "net worth,größe,note/1,2,\"open/3,4,x|line 2: a quote is never closed",
        "id,net worth,größe/a,1,2/b,3,4/Total,4,6|line 4 holds the totals",
        "id net_worth größe/a 1 2/b   3|line 3: 2 cells under a header of 3",
        "net worth,größe|no rows of data"
      })
  void whatCannotBeReadIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("s.csv", message);
  }

  @Test
  void theNearestNameWins() {
    assertThat(read("Net Worth,net_worth,net worth,GRÖßE,grö.ße/1,2,3,4,5"))
        .isDeepEqualTo(new double[][] {{3}, {4}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(1,234.50)",
        "( 1234.5 )",
        "($1,234.50)",
        "$(1,234.50)",
        "$ (1,234.50)",
        "-$1,234.50",
        "US$-1234.5",
        "(1 234,50 €)",
        "(1.234,50) EUR",
        "−1234.5",
        "–1234,5",
        "1234.5-",
        "- £1234.5",
        "（１２３４．５）",
        "-kr.1234,50",
        "(1234.5円)",
        "(1.2345e3)"
      })
  void negativesAreReadAsAccountsWriteThem(String cell) {
    assertThat(read("net worth;größe/" + cell + ";1")[0]).containsExactly(-1234.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(5", "5)", "(-5)", "-(5)", "--5", "-5-", "()", "-", "$", "$$5", "$5€", "1$5", "5 (3)",
        "5%", "1-2"
      })
  void otherSignsAreNoNumbers(String cell) {
    assertThatThrownBy(() -> read("net worth;größe/" + cell + ";1"))
        .hasMessageContaining("is not a number");
  }

  @Test
  void aColumnInAccountingFormatHasItsZerosAndThousands() {
    assertThat(read("net worth;größe/ $ -   ;1.5/ $ (1,234);1/ $ 2,000 ;1")[0])
        .containsExactly(0, -1234, 2000);
  }

  /** Three groups of eight households, with each group's sum after it if it has a label. */
  private static String grouped(String subtotal) {
    Random random = new Random(3);
    StringBuilder rows = new StringBuilder();
    for (int group = 0; group < 3; group++) {
      int[] worth = random.ints(8, 100, 1000).toArray();
      IntStream.of(worth).forEach(each -> rows.append("/a,").append(each).append(",2"));
      rows.append(
          subtotal.isEmpty() ? "" : "/" + subtotal + "," + IntStream.of(worth).sum() + ",2");
    }
    return rows.toString();
  }

  @Test
  void totalsAreRefusedInAnyLanguageAndPlace() {
    String header = "id,net worth,größe";
    long sum = (long) DoubleStream.of(read(header + grouped(""))[0]).sum();
    for (String label : List.of("North Total", "小计", "Is-gyfanswm")) {
      assertThatThrownBy(() -> read(header + grouped(label)))
          .hasMessageContaining(
              "line 10 holds the totals of the rows above. Remove it, and likewise line 19, line 28.");
    }
    String total = "/Cyfanswm," + sum + ",2";
    assertThatThrownBy(() -> read(header + grouped("") + total + "/Cymedr,500,2"))
        .hasMessageContaining("line 26 holds the totals of the rows above");
    assertThatThrownBy(() -> read(header + total + grouped("")))
        .hasMessageContaining("line 2 holds the totals of the rows below");
    // A filtered table's total leaves out the hidden rows.
    assertThatThrownBy(() -> read(header + grouped("") + "/Итого," + sum / 2 + ",2"))
        .hasMessageContaining("line 26 holds the totals");
  }

  @Test
  void roundNumbersAndCategoriesAreNoTotals() {
    String header = "id,net worth,größe";
    assertThat(read(header + "/a,10,10" + "/a,1,1".repeat(10))[0]).hasSize(11);
    assertThat(read(header + "/a,1,1/a,2,2/a,3,3/a,6,6".repeat(5))[0]).hasSize(20);
    assertThat(read(header + "/partial,3,1/total,5,1".repeat(20))[0]).hasSize(40);
  }

  @Property(seed = "10", tries = 200)
  void skewedRowsAreNoTotals(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(200);
    String rows =
        IntStream.range(0, count)
            .mapToObj(
                row ->
                    "/" + (int) Math.exp(8 + 2 * random.nextGaussian()) + "," + random.nextInt(9))
            .collect(Collectors.joining());
    assertThat(read("net worth,größe" + rows)[0]).hasSize(count);
  }

  @Property(seed = "8", tries = 300)
  void guardedCellsComeBackAndAreNeverFormulas(
      @ForAll @net.jqwik.api.constraints.Chars({'=', '\'', '-', '@', '1', 'a'}) String text) {
    assertThat(Cells.unguard(Cells.guard(text))).isEqualTo(text);
    assertThat(Cells.guard(text)).doesNotMatch("[=@].*|-.*a.*");
  }

  @Property(seed = "9", tries = 500)
  void writtenNumbersReadBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(Draws.bits(bits, 0));
    assertThat(Double.valueOf(TextFormat.exact(value))).isEqualTo(Double.valueOf(value));
  }

  @Test
  void aGzippedFileIsUnpackedAndOneThatIsCutShortIsRefused() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream zipped = new GZIPOutputStream(out)) {
      zipped.write("net worth,größe\n1234.5,0.25\n-20,1.125\n1500000,3".getBytes(UTF_8));
    }
    assertThat(read(out.toByteArray())).isDeepEqualTo(VALUES);
    assertThatThrownBy(() -> read(Arrays.copyOf(out.toByteArray(), out.size() - 6)))
        .hasMessageContaining("damaged or cut short");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2/3  4",
        "# Nodes: 4, Edges: 2/# From\tTo/1\t2/3\t4",
        "% sym/1;2/3;4",
        "1, 2/3, 4"
      })
  void aTableWithoutAHeaderHasNumberedColumns(String text) {
    UserTable table =
        UserTable.open(
            text.replace('/', '\n').getBytes(UTF_8),
            new UserTable.Request(
                "s",
                List.of(),
                new UserTable.SheetChoice("", ""),
                Encoding.USUAL,
                UserTable.Reading.HEADERLESS));
    List<List<String>> rows = new ArrayList<>();
    table.forEach(row -> rows.add(row.cells()));
    assertThat(table.columns()).containsExactly("1", "2");
    assertThat(rows).containsExactly(List.of("1", "2"), List.of("3", "4"));
  }

  @Test
  void numbersAreWrittenAlikeOnEveryJdk() {
    // Double.toString gives 2.0E23 for this from JDK 19 on, and 1.9999999999999998E23 before.
    assertThat(TextFormat.exact(2e23)).isEqualTo("2.0E23");
  }

  @Test
  void aFaultInAVeryWideFileIsNotTakenForAMissingColumn() {
    String header =
        "net worth,größe"
            + IntStream.range(2, 16_401).mapToObj(i -> ",v" + i).collect(Collectors.joining());
    assertThatThrownBy(() -> read(header + "/" + "1,".repeat(16_400) + "\"open"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("s.csv")
        .hasMessageNotContaining("no column");
  }
}
