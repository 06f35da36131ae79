package crosstalk.run.engine;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * A value on its way to or from a task. Spark's Kryo cannot set a record's fields, so a record
 * travels {@link Encoded}. Any other value must be of a type that Spark has registered.
 */
public record Shipped<T>(T value) {
  /** Registers this one type with Kryo, and writes and reads it. */
  public static final class Registrator extends Serializer<Shipped<?>> implements KryoRegistrator {
    @Override
    public void registerClasses(Kryo kryo) {
      kryo.register(Shipped.class, this);
    }

    @Override
    public void write(Kryo kryo, Output output, Shipped<?> shipped) {
      output.writeBoolean(shipped.value instanceof Record);
      if (shipped.value instanceof Record value) {
        Encoded<?> encoded = Encoded.of(value);
        output.writeString(encoded.type());
        output.writeInt(encoded.bytes().length);
        output.writeBytes(encoded.bytes());
      } else {
        kryo.writeClassAndObject(output, shipped.value);
      }
    }

    @Override
    public Shipped<?> read(Kryo kryo, Input input, Class<Shipped<?>> type) {
      return new Shipped<>(
          input.readBoolean()
              ? new Encoded<>(input.readString(), input.readBytes(input.readInt())).decode()
              : kryo.readClassAndObject(input));
    }
  }
}
