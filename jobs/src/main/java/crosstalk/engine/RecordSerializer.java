package crosstalk.engine;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import crosstalk.store.RecordCodec;
import java.nio.ByteBuffer;

/** Spark's Kryo cannot set a record's fields, so records travel in the work store's encoding. */
public final class RecordSerializer extends Serializer<Record> {
  @Override
  public void write(Kryo kryo, Output output, Record value) {
    byte[] bytes = RecordCodec.toBytes(value);
    output.writeInt(bytes.length);
    output.writeBytes(bytes);
  }

  @Override
  public Record read(Kryo kryo, Input input, Class<Record> type) {
    return RecordCodec.read(ByteBuffer.wrap(input.readBytes(input.readInt())), type);
  }
}
