package dev.oikos.economy.summary;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The layout of {@code summary.json}. A {@link Summary}, its {@link Estimates} and their types hold
 * their figures in a map, whereas in the file the figures stand directly among the other keys.
 */
final class SummaryJson implements TypeAdapterFactory {
  private static final String FIGURES = "figures";

  /** The order of the keys that have been released. Any other key follows them. */
  private static final Map<Type, String> RELEASED_ORDER =
      Map.of(
          Summary.class,
          "format status scenario seed households households_sampled periods burn_in algorithm"
              + " mean_aggregate_capital mean_aggregate_labour mean_output mean_consumption"
              + " gini_capital gini_wealth top1_wealth top10_wealth law_of_motion euler_error"
              + " resource_residual resting_point optimum accuracy types warnings timing policy_gap"
              + " check net_return top10_capital in_debt at_limit mpc labour_tax transfer"
              + " welfare_effect welfare_effect_by_fifth recorded events moments moments_hp"
              + " hp_smoothing impulse_size",
          Summary.TypeSummary.class,
          "name behaviour households capital wealth consumption labour without_wealth"
              + " consumption_equivalent welfare_effect lifetime_consumption_equivalent policy_gap"
              + " capital_gap named_by_event");

  /**
   * The keys that a part of the summary has in the file, in their order, each with the type of its
   * value. A part that is neither a record nor a map of figures has none.
   */
  static Map<String, Type> keys(Type part) {
    Map<String, Type> keys = new LinkedHashMap<>();
    if (RELEASED_ORDER.containsKey(part)) {
      // These entries only reserve the places. Their types are filled in below.
      List.of(RELEASED_ORDER.get(part).split(" ")).forEach(key -> keys.put(key, void.class));
    }
    if (part instanceof ParameterizedType map
        && map.getActualTypeArguments()[0] instanceof Class<?> figures
        && figures.isEnum()) {
      List.of(figures.getEnumConstants()).forEach(each -> keys.put(each.toString(), double.class));
    } else if (part instanceof Class<?> record && record.isRecord()) {
      for (RecordComponent component : record.getRecordComponents()) {
        String key = component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        Type type = component.getGenericType();
        keys.putAll(key.equals(FIGURES) ? keys(type) : Map.of(key, type));
      }
    }
    return keys;
  }

  private static boolean hasValue(@Nullable JsonElement value) {
    return value != null
        && !value.isJsonNull()
        && !(value instanceof JsonArray list && list.isEmpty())
        && !(value instanceof JsonObject object && object.isEmpty());
  }

  @Override
  public <T> TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
    TypeAdapter<T> nested = gson.getDelegateAdapter(this, type);
    List<String> keys = List.copyOf(keys(type.getType()).keySet());
    boolean ofType =
        List.of(Summary.TypeSummary.class, Estimates.TypeEstimates.class)
            .contains(type.getRawType());
    List<?> figures = List.of(ofType ? TypeFigure.values() : Figure.values());
    boolean everyKey = RELEASED_ORDER.containsKey(type.getType());
    return new TypeAdapter<T>() {
      @Override
      public void write(JsonWriter out, T value) throws IOException {
        JsonObject parts = JsonParser.parseString(nested.toJson(value)).getAsJsonObject();
        parts.asMap().putAll(parts.getAsJsonObject(FIGURES).asMap());
        JsonObject flat = new JsonObject();
        keys.stream()
            .filter(key -> (everyKey && !Figure.optional(key)) || hasValue(parts.get(key)))
            .forEach(key -> flat.add(key, parts.get(key)));
        gson.getAdapter(JsonElement.class).write(out, flat);
      }

      @Override
      public T read(JsonReader in) {
        JsonElement given = JsonParser.parseReader(in);
        if (given instanceof JsonObject flat) {
          if (type.getRawType() == Summary.class) {
            OlderReleases.upgradeSummary(flat);
          }
          JsonObject gathered = new JsonObject();
          figures.forEach(each -> gathered.add(each.toString(), flat.remove(each.toString())));
          flat.add(FIGURES, gathered);
        }
        return nested.fromJsonTree(given);
      }
    };
  }
}
