package dev.oikos.util.io;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records as JSON, with snake_case keys. A number that is not finite is null, and one whose key is
 * missing is NaN.
 */
public final class Json {
  // Gson escapes <, > and & by default, which makes its text safe inside a page's script element.
  private static final Gson COMPACT =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .serializeNulls()
          .registerTypeAdapterFactory(new MissingKeys())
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

  /** A builder with our conventions, for other forms of JSON. */
  static GsonBuilder builder() {
    return COMPACT.newBuilder();
  }

  /**
   * Reads JSON that was written before a record gained some of its components. A missing double
   * becomes NaN, and a missing list becomes empty.
   */
  private static final class MissingKeys implements TypeAdapterFactory {
    @Override
    public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
      if (!type.getRawType().isRecord()) {
        return null;
      }
      TypeAdapter<T> plain = gson.getDelegateAdapter(this, type);
      return new TypeAdapter<T>() {
        @Override
        public void write(JsonWriter out, T value) throws IOException {
          plain.write(out, value);
        }

        @Override
        public T read(JsonReader in) {
          JsonElement given = JsonParser.parseReader(in);
          if (given.isJsonObject()) {
            complete(given.getAsJsonObject(), type.getRawType());
          }
          return plain.fromJsonTree(given);
        }
      };
    }

    private static void complete(JsonObject given, Class<?> type) {
      for (Field field : type.getDeclaredFields()) {
        String key = FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES.translateName(field);
        if (!given.has(key) && field.getType() == double.class) {
          given.add(key, JsonNull.INSTANCE);
        } else if (!given.has(key) && field.getType() == List.class) {
          given.add(key, new JsonArray());
        }
      }
    }
  }

  private static final class NumberAdapter extends TypeAdapter<Double> {
    @Override
    public void write(JsonWriter out, Double value) throws IOException {
      out.jsonValue(Double.isFinite(value) ? TextFormat.exact(value) : "null");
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
