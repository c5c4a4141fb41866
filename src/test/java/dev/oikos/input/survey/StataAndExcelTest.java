package dev.oikos.input.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.Archives;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StataAndExcelTest {
  private static final Path SURVEYS = Path.of("src/test/resources/surveys");
  private static final Map<Integer, String> LABELS =
      Map.of(1, "école", -3, "low", 2_147_483_622, "refused");

  private static UserTable open(byte[] bytes, String sheet, String... wanted) {
    return UserTable.open(
        bytes,
        new UserTable.Request("s", List.of(wanted), new UserTable.SheetChoice(sheet, "--sheet")));
  }

  private static List<List<String>> cells(UserTable table) {
    List<List<String>> rows = new ArrayList<>();
    table.forEach(row -> rows.add(List.copyOf(row.cells())));
    return rows;
  }

  private static byte[] stata(Random random, List<StataWriter.Observation> rows) {
    int format = List.of(113, 114, 115, 117, 118, 119).get(random.nextInt(6));
    return StataWriter.write(
        format,
        random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        rows,
        LABELS);
  }

  /** The ranges and the missing codes are those of Stata's manual. */
  @Property(seed = "21", tries = 300)
  void stataValuesComeBackAndMissingCodesAreEmpty(@ForAll long seed) {
    Random random = new Random(seed);
    List<StataWriter.Observation> rows = new ArrayList<>();
    List<List<String>> expected = new ArrayList<>();
    for (int row = random.nextInt(20); row >= 0; row--) {
      int code = random.nextInt(27);
      if (random.nextInt(4) == 0) {
        rows.add(
            new StataWriter.Observation(
                (byte) (101 + code),
                (short) (32_741 + code),
                2_147_483_621 + code,
                Float.intBitsToFloat(0x7f000000 + (code << 11)),
                Double.longBitsToDouble(0x7fe0000000000000L + ((long) code << 40)),
                ""));
        expected.add(Collections.nCopies(6, ""));
        continue;
      }
      int b = List.of(1, -3, 100, -127, code).get(random.nextInt(5));
      int i = 32_740 - random.nextInt(2) * random.nextInt(65_000);
      int l = random.nextBoolean() ? 2_147_483_620 : -random.nextInt(1 << 30);
      double f = (random.nextInt(200_000) - 100_000) / 1000.0;
      double d = random.nextGaussian() * 1e6;
      String s = "größe12345".substring(0, random.nextInt(11));
      rows.add(new StataWriter.Observation((byte) b, (short) i, l, (float) f, d, s));
      expected.add(
          List.of(
              LABELS.getOrDefault(b, "" + b),
              "" + i,
              "" + l,
              TextFormat.exact(f),
              TextFormat.exact(d),
              s));
    }
    UserTable table = open(stata(random, rows), "");
    assertThat(table.columns()).isEqualTo(StataWriter.NAMES);
    assertThat(cells(table)).isEqualTo(expected);
  }

  @Property(seed = "22", tries = 1500)
  void aDamagedFileIsReadOrRefusedByName(@ForAll long seed) {
    Random random = new Random(seed);
    String fixture =
        List.of("", "", "survey-117-little.dta", "survey-119-little.dta", "survey.xlsx")
            .get(random.nextInt(5));
    byte[] whole =
        fixture.isEmpty()
            ? stata(
                random, List.of(new StataWriter.Observation((byte) 1, (short) 2, 3, 4, 5, "six")))
            : UserFiles.bytes(SURVEYS.resolve(fixture), 1 << 20);
    boolean cut = random.nextInt(3) == 0;
    byte[] damaged =
        Arrays.copyOf(whole, cut ? 20 + random.nextInt(whole.length - 20) : whole.length);
    for (int flips = cut ? 0 : 1 + random.nextInt(8); flips > 0; flips--) {
      damaged[random.nextInt(random.nextBoolean() ? 400 : damaged.length)] =
          (byte) (random.nextBoolean() ? -1 : random.nextInt());
    }
    Throwable refusal = catchThrowable(() -> cells(open(damaged, "", "worth")));
    // The bare formats have no mark of their end, and so can lose their labels unnoticed.
    if (refusal != null || (cut && !fixture.isEmpty())) {
      assertThat(refusal).isInstanceOf(BadInputException.class).hasMessageStartingWith("s");
    }
  }

  @Test
  void aLabelledNumberIsStillANumberAndOtherFormatsAreNamed() {
    byte[] bytes =
        StataWriter.write(
            114,
            ByteOrder.LITTLE_ENDIAN,
            List.of(new StataWriter.Observation((byte) -3, (short) 32_741, 0, 1.234f, 0, "")),
            LABELS);
    assertThat(numbers(open(bytes, ""), 0, 3)).isDeepEqualTo(new double[][] {{-3}, {1.234}});
    assertThatThrownBy(() -> numbers(open(bytes, ""), 1))
        .hasMessageContaining("s, observation 1, column \"i\"");
    assertThatThrownBy(() -> open(bytes, "Data")).hasMessageContaining("Remove --sheet");
    bytes[0] = 105;
    assertThatThrownBy(() -> open(bytes, ""))
        .hasMessageContainingAll("format 105", "saveold", "haven::write_dta");
  }

  /** R's package foreign writes format 110 by default. These formats have one missing code. */
  @ParameterizedTest
  @ValueSource(ints = {108, 110, 111})
  void olderStataFormatsAreRead(int format) {
    List<StataWriter.Observation> rows =
        List.of(
            new StataWriter.Observation(
                (byte) 1, (short) 32_766, 2_147_483_646, 0.1f, -2.5, "größe"),
            new StataWriter.Observation((byte) 126, (short) -4, 5, 6, 7, "twelve bytes"),
            new StataWriter.Observation(
                Byte.MAX_VALUE, Short.MAX_VALUE, Integer.MAX_VALUE, 0x1p127f, 0x1p1023, ""));
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      UserTable table = open(StataWriter.write(format, order, rows, LABELS), "");
      assertThat(table.columns()).isEqualTo(StataWriter.NAMES);
      assertThat(cells(table))
          .containsExactly(
              List.of("école", "32766", "2147483646", "0.1", "-2.5", "größe"),
              List.of("126", "-4", "5", "6", "7", "twelve bytes"),
              Collections.nCopies(6, ""));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {117, 118, 119})
  void aLongTextThatIsNotThereIsRefusedIfItsColumnIsUsed(int format) {
    byte[] bytes = UserFiles.bytes(SURVEYS.resolve("survey-" + format + "-little.dta"), 1 << 20);
    // Give the first long text the number of a variable that does not exist.
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("GSO") + 3] = 99;
    UserTable table = open(bytes, "");
    LabelColumn regions = new LabelColumn(table, table.position("region"));
    assertThatThrownBy(() -> table.forEach(regions::add))
        .hasMessageContainingAll(
            "s, observation 1, column \"region\"", "(strL) that the file does not hold");
    assertThat(numbers(table, table.position("weight"))[0]).hasSize(40);
  }

  @Test
  void longTextsAreFoundIfFormat119IsPackedAs118() {
    byte[] bytes = UserFiles.bytes(SURVEYS.resolve("survey-119-little.dta"), 1 << 20);
    List<List<String>> expected = cells(open(bytes, ""));
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    int from = text.indexOf("<data>") + "<data>".length();
    int width = (text.indexOf("</data>") - from) / expected.size();
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int row = 1; row <= expected.size(); row++) {
      // The long text is the last variable.
      int at = from + row * width - 8;
      file.putLong(at, (file.getLong(at) >>> 24 << 16) | (file.getLong(at) & 0xFFFF));
    }
    assertThat(cells(open(bytes, ""))).isEqualTo(expected);
  }

  @Test
  void labelledValuesAndRoundedRunsOfNinesAmongAmountsAreCodes() {
    List<StataWriter.Observation> rows =
        IntStream.of(-3, 0, 20, 35, 89)
            .mapToObj(
                b ->
                    new StataWriter.Observation(
                        (byte) b, (short) 0, 0, b < 1 ? 999_999_999f : b, 0, ""))
            .toList();
    UserTable table =
        open(
            StataWriter.write(
                114,
                ByteOrder.LITTLE_ENDIAN,
                rows,
                Map.of(-3, "Refused", 0, "None", 89, "89 or more")),
            "");
    double[][] values = numbers(table, 0, 3);
    assertThat(new NoAnswers(table, 0, values[0], NoAnswers.Kind.AMOUNT).find())
        .extracting(NoAnswers.Code::value, NoAnswers.Code::certain)
        .containsExactly(tuple(-3.0, true), tuple(0.0, false), tuple(89.0, true));
    assertThat(new NoAnswers(table, 0, values[0], NoAnswers.Kind.AGE).find())
        .extracting(NoAnswers.Code::value)
        .containsExactly(-3.0, 0.0);
    assertThat(new NoAnswers(table, 3, values[1], NoAnswers.Kind.AMOUNT).find())
        .extracting(NoAnswers.Code::value)
        .containsExactly(1e9);
  }

  @Test
  void aStataFilesEncodingMayBeNamed() {
    // The writer puts each character of this text into one byte.
    String raw = new String("农民".getBytes(Charset.forName("GBK")), StandardCharsets.ISO_8859_1);
    String cutOff = "a" + raw.repeat(3);
    byte[] bytes =
        StataWriter.write(
            114,
            ByteOrder.LITTLE_ENDIAN,
            List.of(new StataWriter.Observation((byte) 1, (short) 0, 0, 0, 0, cutOff)),
            Map.of(1, raw));
    Function<String, UserTable> named =
        encoding ->
            UserTable.open(
                bytes,
                new UserTable.Request(
                    "s",
                    List.of(),
                    new UserTable.SheetChoice("", "sheet"),
                    new Encoding(encoding, "encoding"),
                    UserTable.Reading.USUAL));
    assertThat(cells(named.apply("GBK")).get(0)).startsWith("农民").endsWith("a农民农民农");
    UserTable wrong = named.apply("US-ASCII");
    assertThatThrownBy(() -> wrong.forEach(new LabelColumn(wrong, 0)::add))
        .hasMessageContaining(
            "observation 1, column \"b\": the text cannot be decoded. If text looks wrong, set encoding");
  }

  private static double[][] numbers(UserTable table, int... positions) {
    NumberColumns numbers =
        new NumberColumns(table, positions, NumberColumns.Decimal.DETECT, "Say which.");
    table.forEach(numbers::add);
    return numbers.finish();
  }

  private static byte[] workbook(Consumer<Workbook> fill) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "test", "1.0")) {
      fill.accept(book);
    }
    return out.toByteArray();
  }

  private static Worksheet sheet(Workbook book, String name, Object... column) {
    Worksheet sheet = book.newWorksheet(name);
    for (int row = 0; row < column.length; row++) {
      if (column[row] instanceof Number number) {
        sheet.value(row, 0, number);
      } else {
        sheet.value(row, 0, (String) column[row]);
      }
    }
    return sheet;
  }

  @Test
  void aStoredNumberIsNeverAmbiguousAndTextIsReadAsInCsv() throws IOException {
    byte[] bytes =
        workbook(
            book -> sheet(book, "Data", "Table 1", "", "Worth", 1.234, "1.234", " 2,5 ", "", -7));
    assertThat(numbers(open(bytes, "", "worth"), 0)[0]).containsExactly(1.234, 1234, 2.5, -7);
    byte[] unclear = workbook(book -> sheet(book, "Data", "worth", 1.5, "1.234"));
    assertThatThrownBy(() -> numbers(open(unclear, "", "worth"), 0))
        .hasMessageContaining("\"1.234\" on row 3 in \"worth\" is ambiguous");
    byte[] unworked = workbook(book -> sheet(book, "Data", "worth", 1).formula(2, 0, "A2*2"));
    assertThatThrownBy(() -> numbers(open(unworked, "", "worth"), 0))
        .hasMessageContaining("row 3, column \"worth\": \"=A2*2\" is not a number");
  }

  @Test
  void aSheetIsFoundByItsColumnsOrItsName() throws IOException {
    byte[] bytes =
        workbook(
            book -> {
              sheet(book, "2019", "worth", 1);
              sheet(book, "Wave 2", "worth", 2);
              sheet(book, "Jobs", "pay", 3);
            });
    assertThat(numbers(open(bytes, "", "pay"), 0)[0]).containsExactly(3);
    assertThat(numbers(open(bytes, "wave 2", "worth"), 0)[0]).containsExactly(2);
    assertThatThrownBy(() -> open(bytes, "", "worth"))
        .hasMessageContaining("several sheets: 2019, Wave 2. Name one with --sheet");
    assertThatThrownBy(() -> open(bytes, "", "wroth"))
        .hasMessageContainingAll("no column \"wroth\" in any", "Did you mean worth?");
    assertThatThrownBy(() -> open(bytes, "Jobs", "worth").position("worth"))
        .hasMessageContaining("in its sheet \"Jobs\", has no column");
    assertThatThrownBy(() -> open(bytes, "Job", "pay")).hasMessageContaining("Did you mean Jobs?");
  }

  @Test
  void anArchiveMayNotUnpackPastTheLimitWhateverItStates() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(new ZipEntry("a"));
      zip.write(new byte[300_000]);
    }
    ByteBuffer bytes = ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(Archives.isWhole(bytes.array(), "s", 300_000)).isTrue();
    assertThatThrownBy(() -> open(bytes.array(), ""))
        .hasMessageContaining("is not an .xlsx workbook");
    // The directory's one entry, and in it the unpacked size.
    int size = bytes.getInt(bytes.limit() - 6) + 24;
    assertThat(Archives.isWhole(bytes.putInt(size, 1000).array(), "s", 2000)).isFalse();
    assertThatThrownBy(() -> open(bytes.putInt(size, 1_500_000_000).array(), ""))
        .hasMessageContaining("unpacks to more than the limit of 1 GB");
  }
}
