package dev.oikos.runtime.cluster;

import static java.util.Objects.requireNonNull;

import akka.serialization.SerializerWithStringManifest;
import dev.oikos.util.io.Codec;
import java.io.NotSerializableException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lets Akka send {@link Wire} messages with {@link Codec}. Akka sends a manifest with each message,
 * which here is its simple class name, and any name that is not a member of {@code Wire} is
 * refused. The class is public only because Akka creates it by reflection.
 */
public final class WireSerializer extends SerializerWithStringManifest {
  private static final int IDENTIFIER = 0x0151;

  @SuppressWarnings("unchecked") // Each codec is given only the messages that have its name.
  private final Map<String, Codec<Object>> codecs =
      Stream.of(Wire.class.getPermittedSubclasses())
          .collect(
              Collectors.toMap(Class::getSimpleName, type -> new Codec<>((Class<Object>) type)));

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
    return requireNonNull(codecs.get(manifest(message))).encode(message);
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    Codec<Object> codec = codecs.get(manifest);
    if (codec == null) {
      throw new NotSerializableException(manifest);
    }
    return codec.decode(bytes);
  }
}
