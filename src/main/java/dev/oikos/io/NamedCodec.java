package dev.oikos.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/**
 * The stored form of a record, in which every component has its name, so that one can be added
 * later. It is the length of a JSON text, that text, and then the elements of its arrays of floats
 * and doubles, little-endian. In the text, such an array is its place and its length.
 */
public final class NamedCodec<T extends Record> {
  private final Class<T> type;
  private final Gson gson;
  private final List<Consumer<ByteBuffer>> arrays = new ArrayList<>();
  private int arrayBytes;
  private ByteBuffer elements = ByteBuffer.allocate(0);

  public NamedCodec(Class<T> type) {
    this.type = type;
    gson =
        Json.builder()
            .registerTypeAdapter(
                double[].class,
                new Elements<double[]>(
                        Double.BYTES,
                        double[]::new,
                        array -> array.length,
                        (bytes, array) -> bytes.asDoubleBuffer().put(array),
                        (bytes, array) -> bytes.asDoubleBuffer().get(array))
                    .nullSafe())
            .registerTypeAdapter(
                float[].class,
                new Elements<float[]>(
                    Float.BYTES,
                    float[]::new,
                    array -> array.length,
                    (bytes, array) -> bytes.asFloatBuffer().put(array),
                    (bytes, array) -> bytes.asFloatBuffer().get(array)))
            .create();
  }

  public synchronized byte[] encode(T value) {
    arrayBytes = 0;
    arrays.clear();
    byte[] text = gson.toJson(value).getBytes(UTF_8);
    ByteBuffer whole = ByteBuffer.allocate(Integer.BYTES + text.length + arrayBytes);
    whole.order(ByteOrder.LITTLE_ENDIAN).putInt(text.length).put(text);
    arrays.forEach(array -> array.accept(whole.slice()));
    arrays.clear();
    return whole.array();
  }

  /** Reads a value, or throws {@link IllegalArgumentException} if the bytes are not one. */
  public synchronized T decode(byte[] bytes) {
    try {
      ByteBuffer whole = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      int length = whole.getInt();
      elements = whole.position(Integer.BYTES + length).slice();
      return gson.fromJson(new String(bytes, Integer.BYTES, length, UTF_8), type);
    } catch (JsonParseException | BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("not a whole " + type.getSimpleName(), e);
    } finally {
      elements = ByteBuffer.allocate(0);
    }
  }

  private final class Elements<A> extends TypeAdapter<A> {
    private final int size;
    private final IntFunction<A> make;
    private final ToIntFunction<A> length;
    private final BiConsumer<ByteBuffer, A> put;
    private final BiConsumer<ByteBuffer, A> get;

    Elements(
        int size,
        IntFunction<A> make,
        ToIntFunction<A> length,
        BiConsumer<ByteBuffer, A> put,
        BiConsumer<ByteBuffer, A> get) {
      this.size = size;
      this.make = make;
      this.length = length;
      this.put = put;
      this.get = get;
    }

    private ByteBuffer part(ByteBuffer all, int at, int count) {
      return all.slice(at, Math.multiplyExact(count, size)).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void write(JsonWriter out, A array) throws IOException {
      int at = arrayBytes;
      int count = length.applyAsInt(array);
      out.beginArray().value(at).value(count).endArray();
      arrays.add(all -> put.accept(part(all, at, count), array));
      arrayBytes += count * size;
    }

    @Override
    public A read(JsonReader in) throws IOException {
      in.beginArray();
      int at = in.nextInt();
      int count = in.nextInt();
      in.endArray();
      ByteBuffer bytes = part(elements, at, count);
      A array = make.apply(count);
      get.accept(bytes, array);
      return array;
    }
  }
}
