package dev.oikos.input.survey;

import dev.oikos.error.BadInputException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Locates the parts of a Stata .dta file, following Stata's "help dta". Formats 108 to 115 are a
 * plain sequence of fields, and 117 to 119 put much the same fields between XML-like tags. A
 * damaged file makes it throw one of {@link ByteBuffer}'s exceptions.
 */
final class StataFile {
  private static final String TAGGED = "<stata_dta>";
  private static final int OLD_LONGEST_TEXT = 244;
  private static final int LONGEST_TEXT = 2045;
  private static final int LONG_TEXT = 32_768;
  private static final int BYTE_CODE = 65_530;

  /** How a variable is stored. The numeric kinds are in the order of their codes. */
  enum Storage {
    BYTE,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    TEXT,
    LONG_TEXT
  }

  /** One variable, at so many bytes into each observation. */
  record Variable(Storage storage, int offset, int width) {}

  /**
   * Where a string lies in the file. It ends after {@code length} bytes, or earlier at a zero byte.
   */
  record Extent(int from, int length) {}

  /** The cell in which a long text (strL) first occurs. */
  private record TextKey(long variable, long observation) {}

  /** How a cell packs the key of its long text into eight bytes. */
  private record Packing(int variableBits, boolean variableIsHigh) {
    TextKey unpack(long cell) {
      int lowBits = variableIsHigh ? 64 - variableBits : variableBits;
      long low = cell & ((1L << lowBits) - 1);
      long high = cell >>> lowBits;
      return variableIsHigh ? new TextKey(high, low) : new TextKey(low, high);
    }
  }

  final List<Variable> variables = new ArrayList<>();
  final List<Extent> names = new ArrayList<>();
  private final ByteBuffer in;
  private final int format;

  private final List<String> labelNames = new ArrayList<>();
  private final Map<String, Map<Integer, Extent>> labels = new HashMap<>();
  private final Map<TextKey, Extent> longTexts = new HashMap<>();
  private Packing packing = new Packing(0, false);
  private int width;
  private long observations;
  private int data;

  static boolean begins(String start) {
    return start.startsWith(TAGGED) || start.matches("(?s)[\\x66-\\x73][\\x00-\\x02]\\x01\\x00.*");
  }

  StataFile(ByteBuffer in, String name) {
    this.in = in;
    boolean tagged = at(TAGGED);
    if (tagged) {
      expect(TAGGED + "<header><release>");
    }
    format = tagged ? Integer.parseInt(ascii(3)) : in.get();
    if (tagged ? format < 117 || format > 119 : format < 108 || format == 109) {
      throw new BadInputException(
          "%s is of Stata's format %s, and Oikos reads 108 to 119. Save it again: in Stata with saveold, version(14), or in R with haven::write_dta."
              .formatted(name, format));
    }
    if (tagged) {
      readTagged();
    } else {
      readBare();
    }
  }

  private void readBare() {
    in.order(in.get() == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    skip(2);
    int count = in.getChar();
    observations = in.getInt();
    skip(81 + 18);
    for (int i = 0; i < count; i++) {
      addVariable(presentCode(Byte.toUnsignedInt(in.get())));
    }
    readNames();
    skip(2L * (count + 1) + count * (format <= 113 ? 12L : 49L));
    readLabelNames();
    skip(81L * count);
    while (in.get() != 0) {
      skip(format == 108 ? in.getChar() : in.getInt());
    }
    skip(format == 108 ? 2 : 4);
    skipData();
    while (in.hasRemaining()) {
      readLabels();
    }
  }

  /** A storage type's code in an untagged format, as formats 117 to 119 would number it. */
  private int presentCode(int code) {
    if (format > 110) {
      return code <= OLD_LONGEST_TEXT ? code : BYTE_CODE - (code - 251);
    }
    // Numbers have the first letter of their kind, and texts have 127 plus their width.
    int kind = "bilfd".indexOf(code);
    return kind < 0 ? code - 127 : BYTE_CODE - kind;
  }

  private void readTagged() {
    expect("</release><byteorder>");
    in.order(ascii(3).equals("MSF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    expect("</byteorder><K>");
    int count = format == 119 ? in.getInt() : in.getChar();
    expect("</K><N>");
    observations = format == 117 ? in.getInt() : in.getLong();
    expect("</N>");
    section("label", () -> skip(format == 117 ? Byte.toUnsignedInt(in.get()) : in.getChar()));
    section("timestamp", () -> skip(in.get()));
    expect("</header>");
    section("map", () -> skip(14 * 8));
    section(
        "variable_types", () -> IntStream.range(0, count).forEach(i -> addVariable(in.getChar())));
    section("varnames", this::readNames);
    section("sortlist", () -> skip((count + 1L) * (format == 119 ? 4 : 2)));
    section("formats", () -> skip(count * (format == 117 ? 49L : 57L)));
    section("value_label_names", this::readLabelNames);
    section("variable_labels", () -> skip(count * (format == 117 ? 81L : 321L)));
    section("characteristics", () -> repeated("ch", () -> skip(in.getInt())));
    section("data", this::skipData);
    section("strls", this::readLongTexts);
    section("value_labels", () -> repeated("lbl", this::readLabels));
    expect("</stata_dta>");
  }

  /** Adds a variable, given its storage type's code as formats 117 to 119 number them. */
  private void addVariable(int code) {
    boolean text = code >= 1 && code <= LONGEST_TEXT;
    require(text || code == LONG_TEXT || (code <= BYTE_CODE && code > BYTE_CODE - 5));
    Storage storage =
        text
            ? Storage.TEXT
            : code == LONG_TEXT ? Storage.LONG_TEXT : Storage.values()[BYTE_CODE - code];
    int size =
        switch (storage) {
          case BYTE -> 1;
          case INT -> 2;
          case LONG, FLOAT -> 4;
          case DOUBLE, LONG_TEXT -> 8;
          case TEXT -> code;
        };
    variables.add(new Variable(storage, width, size));
    width += size;
    require(width <= in.limit());
  }

  private int nameWidth() {
    return format == 108 ? 9 : format < 118 ? 33 : 129;
  }

  private void readNames() {
    variables.forEach(each -> names.add(extent(nameWidth())));
  }

  private void readLabelNames() {
    variables.forEach(each -> labelNames.add(ascii(nameWidth())));
  }

  private void skipData() {
    require(observations >= 0 && observations <= in.remaining());
    data = in.position();
    skip(observations * width);
  }

  private void readLongTexts() {
    while (at("GSO")) {
      skip(3);
      long variable = in.getInt();
      long observation = format == 117 ? in.getInt() : in.getLong();
      skip(1);
      longTexts.put(new TextKey(variable, observation), extent(in.getInt()));
    }
    // The first packing is Stata's. Some other programs put the variable in the low bits whatever
    // the byte order, or pack format 119 as they do 118.
    int bits = format == 117 ? 32 : format == 118 ? 16 : 24;
    boolean big = in.order() == ByteOrder.BIG_ENDIAN;
    List<Packing> packings =
        List.of(new Packing(bits, big), new Packing(bits, false), new Packing(16, big));
    packing = Collections.min(packings, Comparator.comparingLong(this::lostTexts));
  }

  /** How many cells would refer to a long text that is not there. */
  private long lostTexts(Packing tried) {
    return IntStream.range(0, variables.size())
        .filter(variable -> variables.get(variable).storage == Storage.LONG_TEXT)
        .flatMap(variable -> IntStream.range(0, observations()).map(row -> position(row, variable)))
        .mapToLong(in::getLong)
        .filter(cell -> cell != 0 && !longTexts.containsKey(tried.unpack(cell)))
        .count();
  }

  private void readLabels() {
    skip(4);
    Map<Integer, Extent> set =
        labels.computeIfAbsent(ascii(nameWidth()), unused -> new HashMap<>());
    skip(3);
    int count = in.getInt();
    int length = in.getInt();
    int offsets = in.position();
    skip(8L * count);
    Extent all = extent(length);
    for (int i = 0; i < count; i++) {
      int offset = in.getInt(offsets + 4 * i);
      require(offset >= 0 && offset < length);
      set.put(in.getInt(offsets + 4 * (count + i)), new Extent(all.from + offset, length - offset));
    }
  }

  private void section(String tag, Runnable content) {
    expect("<" + tag + ">");
    content.run();
    expect("</" + tag + ">");
  }

  private void repeated(String tag, Runnable content) {
    while (at("<" + tag + ">")) {
      section(tag, content);
    }
  }

  private boolean at(String tag) {
    return in.remaining() >= tag.length()
        && IntStream.range(0, tag.length())
            .allMatch(i -> in.get(in.position() + i) == tag.charAt(i));
  }

  private void expect(String tag) {
    require(at(tag));
    skip(tag.length());
  }

  private String ascii(int length) {
    return new String(in.array(), extent(length).from, length, StandardCharsets.ISO_8859_1)
        .split("\0", 2)[0];
  }

  private Extent extent(int length) {
    int from = in.position();
    skip(length);
    return new Extent(from, length);
  }

  private void skip(long count) {
    require(count >= 0 && count <= in.remaining());
    in.position(in.position() + (int) count);
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new BufferUnderflowException();
    }
  }

  int observations() {
    return width == 0 ? 0 : (int) observations;
  }

  /** Where a cell begins. */
  int position(int observation, int variable) {
    return data + observation * width + variables.get(variable).offset;
  }

  /** Whether the format prescribes UTF-8 for its texts. */
  boolean isUnicode() {
    return format >= 118;
  }

  /**
   * How many of the largest values of each kind of whole number mean "missing". Format 113 added .a
   * to .z to the plain full stop.
   */
  int missingCodes() {
    return format < 113 ? 1 : 27;
  }

  Optional<Extent> label(int variable, double value) {
    Map<Integer, Extent> set = labels.getOrDefault(labelNames.get(variable), Map.of());
    return value == (int) value ? Optional.ofNullable(set.get((int) value)) : Optional.empty();
  }

  /** The long text (strL) that the cell at a position refers to, unless the file lacks it. */
  Optional<Extent> longText(int position) {
    long cell = in.getLong(position);
    return cell == 0
        ? Optional.of(new Extent(0, 0))
        : Optional.ofNullable(longTexts.get(packing.unpack(cell)));
  }
}
