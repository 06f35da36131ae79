package crosstalk.run.engine;

import crosstalk.workstore.RecordCodec;
import java.io.Serializable;

/**
 * A record in the work store's encoding, with the name of its class. A task's closure can hold any
 * record this way, and so can a record whose component has no fixed type.
 */
public record Encoded<T extends Record>(String type, byte[] bytes) implements Serializable {
  public static <T extends Record> Encoded<T> of(T value) {
    return new Encoded<>(value.getClass().getName(), RecordCodec.toBytes(value));
  }

  /** Gives a new copy at each call. */
  @SuppressWarnings("unchecked") // the name is that of a T's class
  public T decode() {
    try {
      return (T) RecordCodec.read(bytes, Class.forName(type));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("The driver and an executor run different builds", e);
    }
  }
}
