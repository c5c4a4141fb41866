package dev.oikos.input.python;

import dev.oikos.behaviour.Neighbours;
import dev.oikos.util.io.TextFormat;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.function.Failable;

/**
 * One thing that a plug-in can read from an object of Oikos. Getters are found by reflection, so
 * whatever Java's plug-ins can read, Python's can too.
 *
 * @param name in Python: the method's, in snake_case, after those of any methods that lead to it
 * @param handle takes the object, a neighbour and a slot of memory, of which it ignores what the
 *     method has no use for. It returns a double or, for text, a String
 * @param ofEachNeighbour whether it has a value for each neighbour
 * @param kind float, int, bool or text
 */
record Getter(String name, MethodHandle handle, boolean ofEachNeighbour, String kind) {

  private static final Map<Class<?>, Map<String, Getter>> FOUND = new ConcurrentHashMap<>();

  /** A type's getters, by their names. */
  static Map<String, Getter> of(Class<?> type) {
    return FOUND.computeIfAbsent(type, root -> find(root, "", MethodHandles.identity(root)));
  }

  private static Map<String, Getter> find(Class<?> type, String prefix, MethodHandle reach) {
    Map<String, Getter> all = new TreeMap<>();
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    List<Method> methods =
        type.isRecord()
            ? Stream.of(type.getRecordComponents()).map(RecordComponent::getAccessor).toList()
            : List.of(type.getMethods());
    for (Method method : methods) {
      Class<?> returned = method.getReturnType();
      if (returned == void.class) {
        continue;
      }
      String name = prefix + TextFormat.snakeCase(method.getName());
      MethodHandle handle =
          MethodHandles.filterArguments(Failable.apply(lookup::unreflect, method), 0, reach);
      String kind = kind(returned);
      if (kind.isEmpty()) {
        all.putAll(find(returned, name + ".", handle));
        continue;
      }
      boolean each =
          type == Neighbours.class
              && method.getParameterCount() > 0
              && !method.getName().startsWith("mean");
      handle = each ? handle : MethodHandles.dropArguments(handle, 1, int.class);
      if (handle.type().parameterCount() < 3) {
        handle = MethodHandles.dropArguments(handle, 2, int.class);
      }
      Class<?> result = returned == String.class ? String.class : double.class;
      MethodType form = MethodType.methodType(result, Object.class, int.class, int.class);
      all.put(
          name, new Getter(name, MethodHandles.explicitCastArguments(handle, form), each, kind));
    }
    return all;
  }

  /** Empty for a type that has getters of its own. */
  private static String kind(Class<?> type) {
    return switch (type.getSimpleName()) {
      case "double" -> "float";
      case "int", "long" -> "int";
      case "boolean" -> "bool";
      case "String" -> "text";
      default -> "";
    };
  }

  /** Every number of an object, apart from its memory. */
  static <T> Map<String, Double> values(Class<T> type, T object) {
    Map<String, Double> values = new HashMap<>();
    for (Getter getter : of(type).values()) {
      if (!getter.name.equals("memory")) {
        values.put(getter.name, getter.number(object, 0, 0));
      }
    }
    return values;
  }

  double number(Object of, int neighbour, int slot) {
    try {
      return (double) handle.invokeExact(of, neighbour, slot);
    } catch (Throwable e) {
      throw ExceptionUtils.asRuntimeException(e);
    }
  }

  String text(Object of, int neighbour, int slot) {
    try {
      return (String) handle.invokeExact(of, neighbour, slot);
    } catch (Throwable e) {
      throw ExceptionUtils.asRuntimeException(e);
    }
  }
}
