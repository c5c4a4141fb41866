package dev.oikos.io;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;

/** Records as JSON, with snake_case keys. A number that is not finite is null. */
public final class Json {
  // Gson escapes <, > and & by default, which makes its text safe inside a page's script element.
  private static final Gson COMPACT =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .serializeNulls()
          .registerTypeAdapter(double.class, new NumberAdapter())
          .registerTypeAdapter(Double.class, new NumberAdapter())
          .create();
  private static final Gson READABLE =
      COMPACT.newBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private Json() {}

  public static String write(Record value) {
    return READABLE.toJson(value) + "\n";
  }

  /** On one line, and safe to embed in HTML. */
  public static String embed(Record value) {
    return COMPACT.toJson(value);
  }

  /** Reads a record, or throws {@link JsonParseException}. */
  public static <T extends Record> T read(String text, Class<T> type) {
    T value = COMPACT.fromJson(text, type);
    if (value == null) {
      throw new JsonParseException("empty");
    }
    return value;
  }

  private static final class NumberAdapter extends TypeAdapter<Double> {
    @Override
    public void write(JsonWriter out, Double value) throws IOException {
      out.jsonValue(Double.isFinite(value) ? Words.exact(value) : "null");
    }

    @Override
    public Double read(JsonReader in) throws IOException {
      if (in.peek() == JsonToken.NULL) {
        in.nextNull();
        return Double.NaN;
      }
      return in.nextDouble();
    }
  }
}
