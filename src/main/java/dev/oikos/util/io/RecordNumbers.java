package dev.oikos.util.io;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;

/** Lists the numbers in a record, under the names of its components in snake case. */
public final class RecordNumbers {
  private RecordNumbers() {}

  public static Map<String, Double> of(Record record) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    add("", record, numbers);
    return numbers;
  }

  private static void add(String prefix, Record record, Map<String, Double> numbers) {
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      String name = prefix + TextFormat.snakeCase(component.getName());
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      Object value = Codec.reflect(() -> accessor.invoke(record));
      if (value instanceof Number number) {
        numbers.put(name, number.doubleValue());
      } else if (value instanceof Record inner) {
        add(name + ".", inner, numbers);
      }
    }
  }
}
