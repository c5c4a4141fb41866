package dev.oikos.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns records into bytes and back, for messages between nodes that run the same build of Oikos.
 * Files use {@link NamedCodec} instead, because they must be readable after a record has changed.
 *
 * <p>A record is written as its components in order, little-endian and without their names. An
 * array, list or string starts with its length. An enum is written as its ordinal. A member of a
 * sealed interface starts with its index among the members, and a {@code Nullable} component with a
 * byte that says whether it is present. A member of any other interface starts with its class's
 * name, and must be a record that implements that interface. So a sender cannot make the reader
 * build any other class.
 */
public final class Codec<T> {
  private final Class<T> type;
  private final Form form;

  /** Marks a record component that is not sent. It is null in the decoded record. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  public @interface Local {}

  private static final Form UNSENT = new Form((out, value) -> {}, in -> null);

  /** How one declared type is written and read. */
  private record Form(
      BiConsumer<GrowingBuffer, Object> write, Function<ByteBuffer, @Nullable Object> read) {}

  private static final class GrowingBuffer {
    private ByteBuffer buffer = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);

    /** Returns the buffer, after growing it if it has no room for this many more bytes. */
    ByteBuffer room(int bytes) {
      if (buffer.remaining() < bytes) {
        int size = Math.max(2 * buffer.capacity(), buffer.position() + bytes + 1024);
        buffer = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
      }
      return buffer;
    }

    /** Writes an array's length and then its elements. */
    void array(PrimitiveArray kind, Object array) {
      kind.write(room(4 + kind.bytesOf(array)).putInt(Array.getLength(array)), array);
    }
  }

  public Codec(Class<T> type) {
    this.type = type;
    this.form = form(type);
  }

  public byte[] encode(T value) {
    GrowingBuffer output = new GrowingBuffer();
    form.write.accept(output, value);
    return Arrays.copyOf(output.buffer.array(), output.buffer.position());
  }

  /** Reads a value, or throws {@link IllegalArgumentException} if the bytes are not one. */
  public T decode(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    try {
      T value = type.cast(requireNonNull(form.read.apply(buffer)));
      if (buffer.hasRemaining()) {
        throw new IllegalArgumentException("bytes left over after a " + type.getSimpleName());
      }
      return value;
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("not a whole " + type.getSimpleName(), e);
    }
  }

  private static Form form(Type declared) {
    if (declared instanceof ParameterizedType list && list.getRawType() == List.class) {
      return listForm(form(list.getActualTypeArguments()[0]));
    }
    Class<?> type = (Class<?>) declared;
    if (type.isRecord()) {
      return recordForm(type);
    }
    if (type.isEnum()) {
      Object[] constants = type.getEnumConstants();
      return new Form(
          (out, value) -> out.room(1).put((byte) ((Enum<?>) value).ordinal()),
          in -> constants[in.get()]);
    }
    for (PrimitiveArray kind : PrimitiveArray.values()) {
      if (kind.type == type) {
        return new Form((out, array) -> out.array(kind, array), in -> kind.read(in, in.getInt()));
      }
    }
    if (type.isSealed()) {
      return sealedForm(type);
    }
    return type.isInterface() ? openForm(type) : plainForm(type.getSimpleName());
  }

  private static Form openForm(Class<?> type) {
    Form text = plainForm("String");
    Map<String, Form> forms = new ConcurrentHashMap<>();
    Function<String, Form> named =
        name -> forms.computeIfAbsent(name, unused -> recordForm(implementation(type, name)));
    return new Form(
        (out, value) -> {
          text.write.accept(out, value.getClass().getName());
          named.apply(value.getClass().getName()).write.accept(out, value);
        },
        in -> named.apply((String) requireNonNull(text.read.apply(in))).read.apply(in));
  }

  /**
   * Finds a record that implements an interface, without running any of a class's code before that
   * is checked.
   */
  private static Class<?> implementation(Class<?> type, String name) {
    try {
      Class<?> found = Class.forName(name, false, type.getClassLoader());
      if (found.isRecord() && type.isAssignableFrom(found)) {
        return found;
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException("this node has no class " + name, e);
    }
    throw new IllegalArgumentException(
        name + " is no record that implements " + type.getSimpleName());
  }

  private static Form plainForm(String name) {
    return switch (name) {
      case "boolean", "Boolean" ->
          new Form((o, v) -> o.room(1).put((byte) ((Boolean) v ? 1 : 0)), i -> i.get() != 0);
      case "int", "Integer" ->
          new Form((o, v) -> o.room(4).putInt((Integer) v), ByteBuffer::getInt);
      case "long" -> new Form((o, v) -> o.room(8).putLong((Long) v), ByteBuffer::getLong);
      case "double" -> new Form((o, v) -> o.room(8).putDouble((Double) v), ByteBuffer::getDouble);
      case "String" ->
          new Form(
              (o, v) -> o.array(PrimitiveArray.BYTES, ((String) v).getBytes(UTF_8)),
              i -> new String((byte[]) PrimitiveArray.BYTES.read(i, i.getInt()), UTF_8));
      default -> throw new IllegalArgumentException("no binary form for " + name);
    };
  }

  private static Form listForm(Form element) {
    return new Form(
        (out, value) -> {
          out.room(4).putInt(((List<?>) value).size());
          ((List<?>) value).forEach(item -> element.write.accept(out, item));
        },
        in -> {
          int size = in.getInt();
          if (size < 0 || size > in.remaining()) {
            throw new BufferUnderflowException();
          }
          List<Object> items = new ArrayList<>();
          while (items.size() < size) {
            items.add(requireNonNull(element.read.apply(in)));
          }
          return Collections.unmodifiableList(items);
        });
  }

  private static Form sealedForm(Class<?> type) {
    // The members are sorted by name, because getPermittedSubclasses promises no order.
    List<Class<?>> members = new ArrayList<>(List.of(type.getPermittedSubclasses()));
    members.sort(Comparator.comparing(Class::getSimpleName));
    List<Form> forms = members.stream().map(Codec::form).toList();
    return new Form(
        (out, value) -> {
          int position = members.indexOf(value.getClass());
          out.room(1).put((byte) position);
          forms.get(position).write.accept(out, value);
        },
        in -> forms.get(in.get()).read.apply(in));
  }

  private static Form recordForm(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    int count = components.length;
    Form[] forms = new Form[count];
    Method[] accessors = new Method[count];
    boolean[] optional = new boolean[count];
    Class<?>[] types = new Class<?>[count];

    for (int i = 0; i < count; i++) {
      forms[i] =
          components[i].isAnnotationPresent(Local.class)
              ? UNSENT
              : form(components[i].getGenericType());
      accessors[i] = components[i].getAccessor();
      accessors[i].setAccessible(true);
      optional[i] = components[i].getAnnotatedType().isAnnotationPresent(Nullable.class);
      types[i] = components[i].getType();
    }
    Constructor<?> constructor = requireNonNull(reflect(() -> type.getDeclaredConstructor(types)));
    constructor.setAccessible(true);
    return new Form(
        (out, value) -> {
          for (int i = 0; i < count; i++) {
            Method accessor = accessors[i];
            Object component = reflect(() -> accessor.invoke(value));
            if (optional[i]) {
              out.room(1).put((byte) (component == null ? 0 : 1));
            }
            if (component != null) {
              forms[i].write.accept(out, component);
            }
          }
        },
        in -> {
          @Nullable Object[] values = new Object[count];
          for (int i = 0; i < count; i++) {
            values[i] = optional[i] && in.get() == 0 ? null : forms[i].read.apply(in);
          }
          return reflect(() -> constructor.newInstance(values));
        });
  }

  static <V> @Nullable V reflect(Callable<V> call) {
    try {
      return call.call();
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(e.getCause());
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
