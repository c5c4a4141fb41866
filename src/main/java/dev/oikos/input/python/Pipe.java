package dev.oikos.input.python;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Carries messages to a Python process and back. It serves one thread at a time.
 *
 * <p>Each message is two 32-bit counts, so many bytes of JSON, and so many doubles, all
 * little-endian. The JSON has the record's name under {@code op}. Each side begins with a {@link
 * #MARK}, so that anything printed while it started is skipped. The other end is {@code
 * oikos/_pipe.py}.
 */
public final class Pipe {
  private static final byte[] MARK = "\036oikos\n".getBytes(US_ASCII);
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .serializeSpecialFloatingPointValues()
          .create();
  private static final Map<String, Class<? extends FromPython>> KINDS =
      Stream.of(FromPython.class.getPermittedSubclasses())
          .collect(
              Collectors.toMap(Class::getSimpleName, kind -> kind.asSubclass(FromPython.class)));

  private final InputStream in;
  private final OutputStream out;
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private boolean greeted;
  private boolean heard;

  /** A message, with the numbers that go with it. */
  public record Message<T>(T body, List<double[]> numbers) {
    public static <T> Message<T> of(T body) {
      return new Message<>(body, List.of());
    }
  }

  Pipe(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Sends a message, and waits for the next that comes back. All its numbers are in one array. */
  Message<FromPython> exchange(Message<? extends ToPython> message) throws IOException {
    send(message);
    if (!heard) {
      skipToMark();
    }
    ByteBuffer counts = read(8);
    int textBytes = counts.getInt();
    double[] numbers = new double[counts.getInt()];
    ByteBuffer rest = read(Math.addExact(textBytes, Math.multiplyExact(8, numbers.length)));
    JsonObject body =
        JsonParser.parseString(new String(rest.array(), 0, textBytes, UTF_8)).getAsJsonObject();
    rest.position(textBytes).asDoubleBuffer().get(numbers);
    return new Message<>(
        GSON.fromJson(body, Objects.requireNonNull(KINDS.get(body.get("op").getAsString()))),
        List.of(numbers));
  }

  private void send(Message<? extends ToPython> message) throws IOException {
    String fields = GSON.toJson(message.body).substring(1);
    String op = "{\"op\":\"" + message.body.getClass().getSimpleName() + "\"";
    byte[] text = (op + (fields.length() > 1 ? "," : "") + fields).getBytes(UTF_8);
    int count = message.numbers.stream().mapToInt(array -> array.length).reduce(0, Math::addExact);
    ByteBuffer bytes =
        room(Math.addExact(8 + text.length, Math.multiplyExact(8, count)))
            .putInt(text.length)
            .putInt(count)
            .put(text);
    DoubleBuffer numbers = bytes.asDoubleBuffer();
    message.numbers.forEach(numbers::put);
    if (!greeted) {
      out.write(MARK);
      greeted = true;
    }
    out.write(bytes.array(), 0, bytes.limit());
    out.flush();
  }

  private void skipToMark() throws IOException {
    int matched = 0;
    while (matched < MARK.length) {
      byte next = read(1).get();
      matched = next == MARK[matched] ? matched + 1 : next == MARK[0] ? 1 : 0;
    }
    heard = true;
  }

  private ByteBuffer room(int bytes) {
    if (buffer.capacity() < bytes) {
      buffer = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
    return buffer.clear().limit(bytes);
  }

  private ByteBuffer read(int bytes) throws IOException {
    if (in.readNBytes(room(bytes).array(), 0, bytes) < bytes) {
      throw new EOFException();
    }
    return buffer;
  }
}
