package dev.oikos.input.survey;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * The observations of a Stata file. A labelled value reads as its label, and any missing code as an
 * empty cell.
 */
final class StataTable extends UserTable {
  /** Stata's own limit on a label. */
  private static final int LONGEST_TEXT = 32_000;

  private final ByteBuffer in;
  private final StataFile file;

  StataTable(byte[] bytes, Request request) {
    super(request, "observation");
    in = ByteBuffer.wrap(bytes);
    try {
      file = new StataFile(in, name);
    } catch (BufferUnderflowException | NumberFormatException e) {
      throw new BadInputException(
          "%s is a Stata file that is damaged or cut short, near byte %s. Copy it again, or save it again from Stata."
              .formatted(name, TextFormat.count(in.position())));
    }
    columns = file.names.stream().map(this::text).toList();
  }

  @Override
  boolean impliesPoint() {
    return true;
  }

  @Override
  void visit(Consumer<DataLine> visitor) {
    for (int row = 0; row < file.observations(); row++) {
      int observation = row;
      // Surveys have thousands of variables, so only the cells that are asked for are read.
      List<String> cells =
          new AbstractList<>() {
            @Override
            public String get(int variable) {
              return cell(observation, variable);
            }

            @Override
            public int size() {
              return columns.size();
            }
          };
      IntToDoubleFunction stored = variable -> number(observation, variable);
      visitor.accept(
          new DataLine(row + 1L, cells, stored, at -> fault(observation, at), at -> false));
    }
  }

  private String cell(int observation, int variable) {
    StataFile.Variable stored = file.variables.get(variable);
    int at = file.position(observation, variable);
    if (stored.storage() == StataFile.Storage.TEXT) {
      return text(new StataFile.Extent(at, stored.width()));
    }
    if (stored.storage() == StataFile.Storage.LONG_TEXT) {
      return file.longText(at).map(this::text).orElse(Encoding.UNREADABLE);
    }
    double value = number(observation, variable);
    return Double.isNaN(value)
        ? ""
        : label(variable, value).orElseGet(() -> TextFormat.exact(value));
  }

  private Optional<String> fault(int observation, int variable) {
    boolean lost =
        file.variables.get(variable).storage() == StataFile.Storage.LONG_TEXT
            && file.longText(file.position(observation, variable)).isEmpty();
    return lost
        ? Optional.of(
            "the cell refers to a long text (strL) that the file does not hold. Copy the file again, or save it again from its source.")
        : request.encoding().fault(cell(observation, variable));
  }

  @Override
  Optional<String> label(int variable, double value) {
    return file.label(variable, value).map(this::text).filter(label -> !label.isEmpty());
  }

  @Override
  double wholeUpTo(int variable) {
    return file.variables.get(variable).storage() == StataFile.Storage.FLOAT ? 0x1p24 : 0x1p53;
  }

  private double number(int observation, int variable) {
    int at = file.position(observation, variable);
    return switch (file.variables.get(variable).storage()) {
      case BYTE -> whole(in.get(at), Byte.MAX_VALUE);
      case INT -> whole(in.getShort(at), Short.MAX_VALUE);
      case LONG -> whole(in.getInt(at), Integer.MAX_VALUE);
      // Read a float as the shortest decimal that rounds to it, so that it equals the number in a
      // CSV export of the same data.
      case FLOAT ->
          in.getFloat(at) < 0x1p127f
              ? Double.parseDouble(NumberOutput.toString(in.getFloat(at), true))
              : Double.NaN;
      case DOUBLE -> in.getDouble(at) < 0x1p1023 ? in.getDouble(at) : Double.NaN;
      case TEXT, LONG_TEXT -> Double.NaN;
    };
  }

  private double whole(int value, int largest) {
    return value > largest - file.missingCodes() ? Double.NaN : value;
  }

  private String text(StataFile.Extent extent) {
    int length = 0;
    while (length < Math.min(extent.length(), LONGEST_TEXT)
        && in.get(extent.from() + length) != 0) {
      length++;
    }
    byte[] bytes = Arrays.copyOfRange(in.array(), extent.from(), extent.from() + length);
    return Heading.trim(request.encoding().field(bytes, file.isUnicode()));
  }
}
