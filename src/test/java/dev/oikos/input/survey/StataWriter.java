package dev.oikos.input.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes Stata files for tests, with a variable of each numeric kind and one of text. The first has
 * labels.
 */
final class StataWriter {
  static final List<String> NAMES = List.of("b", "i", "l", "f", "d", "s");

  private final ByteBuffer out = ByteBuffer.allocate(1 << 20);
  private final int format;

  record Observation(byte b, short i, int l, float f, double d, String s) {}

  private StataWriter(int format) {
    this.format = format;
  }

  static byte[] write(
      int format, ByteOrder order, List<Observation> rows, Map<Integer, String> labels) {
    StataWriter writer = new StataWriter(format);
    writer.out.order(order);
    writer.header(rows.size());
    writer.descriptors();
    writer.part(
        "data",
        () ->
            rows.forEach(
                row -> {
                  writer
                      .out
                      .put(row.b)
                      .putShort(row.i)
                      .putInt(row.l)
                      .putFloat(row.f)
                      .putDouble(row.d);
                  writer.text(row.s, 12);
                }));
    writer.part("strls", () -> {});
    writer.part("value_labels", () -> writer.part("lbl", () -> writer.labels(labels)));
    writer.tag("</stata_dta>");
    return Arrays.copyOf(writer.out.array(), writer.out.position());
  }

  private void header(int rows) {
    boolean big = out.order() == ByteOrder.BIG_ENDIAN;
    if (format < 117) {
      out.put(new byte[] {(byte) format, (byte) (big ? 1 : 2), 1, 0})
          .putShort((short) 6)
          .putInt(rows)
          .put(new byte[99]);
      return;
    }
    tag(
        "<stata_dta><header><release>"
            + format
            + "</release><byteorder>"
            + (big ? "MSF" : "LSF")
            + "</byteorder>");
    part(
        "K",
        () -> {
          if (format == 119) {
            out.putInt(6);
          } else {
            out.putShort((short) 6);
          }
        });
    part(
        "N",
        () -> {
          if (format == 117) {
            out.putInt(rows);
          } else {
            out.putLong(rows);
          }
        });
    part("label", () -> text("", format == 117 ? 1 : 2));
    part("timestamp", () -> text("", 1));
    tag("</header>");
    part("map", () -> text("", 112));
  }

  private void descriptors() {
    part(
        "variable_types",
        () -> {
          if (format < 111) {
            text("bilfd", 5);
            out.put((byte) (127 + 12));
          } else if (format < 117) {
            IntStream.of(251, 252, 253, 254, 255, 12).forEach(code -> out.put((byte) code));
          } else {
            IntStream.of(65_530, 65_529, 65_528, 65_527, 65_526, 12)
                .forEach(code -> out.putChar((char) code));
          }
        });
    part("varnames", () -> NAMES.forEach(this::name));
    part("sortlist", () -> text("", format == 119 ? 28 : 14));
    part("formats", () -> text("", 6 * (format <= 113 ? 12 : format < 118 ? 49 : 57)));
    part("value_label_names", () -> NAMES.forEach(name -> name(name.equals("b") ? "kinds" : "")));
    part("variable_labels", () -> text("", 6 * (format < 118 ? 81 : 321)));
    part(
        "characteristics",
        () ->
            part(
                "ch",
                () -> {
                  text("\1", format < 117 ? 1 : 0);
                  if (format == 108) {
                    out.putShort((short) 20);
                  } else {
                    out.putInt(20);
                  }
                  text("</ch><data>", 20);
                  text("", format == 108 ? 3 : format < 117 ? 5 : 0);
                }));
  }

  private void labels(Map<Integer, String> labels) {
    out.putInt(8 + 28 * labels.size());
    name("kinds");
    text("", 3);
    out.putInt(labels.size()).putInt(20 * labels.size());
    IntStream.range(0, labels.size()).forEach(i -> out.putInt(20 * i));
    labels.keySet().forEach(out::putInt);
    labels.values().forEach(label -> text(label, 20));
  }

  private void part(String name, Runnable content) {
    tag("<" + name + ">");
    content.run();
    tag("</" + name + ">");
  }

  private void tag(String tag) {
    text(tag, format < 117 ? 0 : tag.length());
  }

  private void name(String name) {
    text(name, format == 108 ? 9 : format < 118 ? 33 : 129);
  }

  private void text(String text, int width) {
    out.put(
        Arrays.copyOf(text.getBytes(format < 118 ? StandardCharsets.ISO_8859_1 : UTF_8), width));
  }
}
