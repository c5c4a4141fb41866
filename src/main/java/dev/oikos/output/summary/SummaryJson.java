package dev.oikos.output.summary;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The layout of {@code summary.json}, for a record that has a component {@code figures}. In the
 * file, those stand directly among the record's other keys. When it is read, they take in every
 * number that the record has, so that each can be found by its path.
 */
public final class SummaryJson implements TypeAdapterFactory {
  private static final String FIGURES = "figures";
  private static final String NAME = "name";

  @Override
  public <T> TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
    TypeAdapter<T> nested = gson.getDelegateAdapter(this, type);
    return new TypeAdapter<T>() {
      @Override
      public void write(JsonWriter out, T value) throws IOException {
        JsonObject parts = JsonParser.parseString(nested.toJson(value)).getAsJsonObject();
        JsonObject flat = new JsonObject();
        for (String key : parts.keySet()) {
          if (!key.equals(FIGURES)) {
            flat.add(key, parts.get(key));
          } else if (parts.get(key) instanceof JsonObject figures) {
            figures.asMap().forEach(flat.asMap()::putIfAbsent);
          }
        }
        gson.getAdapter(JsonElement.class).write(out, flat);
      }

      @Override
      public T read(JsonReader in) {
        JsonElement given = JsonParser.parseReader(in);
        if (given instanceof JsonObject flat) {
          if (RunSummary.class.isAssignableFrom(type.getRawType())) {
            OlderSummaries.upgrade(flat);
          }
          flat.add(FIGURES, flat.deepCopy());
        }
        return nested.fromJsonTree(given);
      }
    };
  }

  /** Reads the numbers of any JSON, and writes them. An object without any is written as null. */
  static final class OfFigures implements JsonSerializer<Figures>, JsonDeserializer<Figures> {
    @Override
    public JsonElement serialize(Figures figures, Type type, JsonSerializationContext context) {
      if (figures.layout() == Figures.Layout.OBJECT) {
        return figures.isEmpty() ? JsonNull.INSTANCE : filled(new JsonObject(), figures, context);
      }
      JsonArray list = new JsonArray();
      figures.numbers().values().forEach(number -> list.add(number(number)));
      for (String name : figures.parts().keySet()) {
        JsonObject item = new JsonObject();
        item.addProperty(NAME, name);
        list.add(filled(item, figures.part(name), context));
      }
      return list;
    }

    private JsonObject filled(
        JsonObject object, Figures figures, JsonSerializationContext context) {
      figures.numbers().forEach((key, number) -> object.add(key, number(number)));
      figures
          .parts()
          .forEach((key, part) -> object.add(key, serialize(part, Figures.class, context)));
      return object;
    }

    private static JsonElement number(double value) {
      return JsonParser.parseString(Double.isFinite(value) ? TextFormat.exact(value) : "null");
    }

    @Override
    public Figures deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
      Map<String, Double> numbers = new LinkedHashMap<>();
      Map<String, Figures> parts = new LinkedHashMap<>();
      for (Map.Entry<String, JsonElement> entry : entries(json).entrySet()) {
        JsonElement value = entry.getValue();
        if (value.isJsonNull()) {
          numbers.put(entry.getKey(), Double.NaN);
        } else if (!(value instanceof JsonPrimitive plain)) {
          parts.put(entry.getKey(), deserialize(value, type, context));
        } else if (plain.isNumber()) {
          numbers.put(entry.getKey(), plain.getAsDouble());
        }
      }
      return new Figures(
          json.isJsonArray() ? Figures.Layout.LIST : Figures.Layout.OBJECT, numbers, parts);
    }

    private static Map<String, JsonElement> entries(JsonElement json) {
      if (json instanceof JsonObject object) {
        return object.asMap();
      }
      Map<String, JsonElement> items = new LinkedHashMap<>();
      for (JsonElement item : json.getAsJsonArray()) {
        items.put(
            item instanceof JsonObject object && object.get(NAME) instanceof JsonPrimitive name
                ? name.getAsString()
                : Integer.toString(items.size()),
            item);
      }
      return items;
    }
  }
}
