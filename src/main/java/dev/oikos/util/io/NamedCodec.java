package dev.oikos.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Turns a checkpoint's records into bytes and back. Every component is stored under its name, so
 * that older checkpoints stay readable when one is added.
 *
 * <p>The bytes have three parts: the length of a JSON text, that text, and the little-endian
 * elements of all the record's float and double arrays. In the text, each such array is a pair of
 * numbers: its offset in bytes within the third part, and its number of elements. Released
 * checkpoints have this layout, so it must not change.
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
                double[].class, new ArrayAdapter(PrimitiveArray.DOUBLES).nullSafe())
            .registerTypeAdapter(float[].class, new ArrayAdapter(PrimitiveArray.FLOATS))
            .create();
  }

  public synchronized byte[] encode(T value) {
    arrayBytes = 0;
    arrays.clear();
    byte[] text = gson.toJson(value).getBytes(UTF_8);
    ByteBuffer whole = ByteBuffer.allocate(Integer.BYTES + text.length + arrayBytes);
    whole.order(ByteOrder.LITTLE_ENDIAN).putInt(text.length).put(text);
    arrays.forEach(array -> array.accept(whole));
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

  /** Puts an array's offset and length in the JSON text, and its elements after the text. */
  private final class ArrayAdapter extends TypeAdapter<Object> {
    private final PrimitiveArray kind;

    ArrayAdapter(PrimitiveArray kind) {
      this.kind = kind;
    }

    @Override
    public void write(JsonWriter out, Object array) throws IOException {
      out.beginArray().value(arrayBytes).value(Array.getLength(array)).endArray();
      arrays.add(whole -> kind.write(whole, array));
      arrayBytes += kind.bytesOf(array);
    }

    @Override
    public Object read(JsonReader in) throws IOException {
      in.beginArray();
      int offset = in.nextInt();
      int length = in.nextInt();
      in.endArray();
      return kind.read(elements.position(offset), length);
    }
  }
}
