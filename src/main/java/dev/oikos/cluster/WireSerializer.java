package dev.oikos.cluster;

import static java.util.Objects.requireNonNull;

import akka.serialization.SerializerWithStringManifest;
import dev.oikos.io.Codec;
import java.io.NotSerializableException;
import java.util.HashMap;
import java.util.Map;

/** Gives Akka the binary form of {@link Wire} messages. Public only so that Akka can make one. */
public final class WireSerializer extends SerializerWithStringManifest {
  private static final int IDENTIFIER = 0x0151;

  private final Map<String, Kind<?>> kinds = new HashMap<>();

  private record Kind<T>(Class<T> type, Codec<T> codec) {
    Kind(Class<T> type) {
      this(type, new Codec<>(type));
    }

    byte[] encode(Object message) {
      return codec.encode(type.cast(message));
    }
  }

  public WireSerializer() {
    for (Class<?> type : Wire.class.getPermittedSubclasses()) {
      kinds.put(type.getSimpleName(), new Kind<>(type));
    }
  }

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object message) {
    return message.getClass().getSimpleName();
  }

  @Override
  public byte[] toBinary(Object message) {
    return requireNonNull(kinds.get(manifest(message))).encode(message);
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    Kind<?> kind = kinds.get(manifest);
    if (kind == null) {
      throw new NotSerializableException(manifest);
    }
    return kind.codec.decode(bytes);
  }
}
