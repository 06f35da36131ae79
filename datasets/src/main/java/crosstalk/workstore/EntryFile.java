package crosstalk.workstore;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.fault.InputException;
import crosstalk.filesystem.Location;
import crosstalk.io.BinaryOutput;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * One stored record: a line with the format and the key, a line with the schema (which format 1
 * lacks), the record, and a CRC-32C of all that.
 */
final class EntryFile {
  private static final int CHECKSUM_BYTES = 4;

  private EntryFile() {}

  static void write(Location file, String key, String schema, Record value) {
    file.writeAtomically(
        out -> {
          CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32C());
          checked.write(header(key, schema));
          RecordCodec.write(checked, value);
          new BinaryOutput(out).ints((int) checked.getChecksum().getValue());
        });
  }

  /** The record's bytes, if the file is there, whole, and has this key and this schema. */
  static Optional<ByteBuffer> read(Location file, String key, String schema) {
    if (file.status().filter(status -> !status.folder()).isEmpty()) {
      return Optional.empty();
    }
    ByteBuffer bytes;
    try {
      bytes = file.read(open -> open.slice(0, open.size()));
    } catch (InputException e) { // HDFS refuses a block that fails its own checksum
      return Optional.empty();
    }
    Optional<ByteBuffer> record = after(header(key, schema), bytes);
    return record.isEmpty() && FormatOne.hadEntriesOf(schema)
        ? after((FormatOne.MARK + key + "\n").getBytes(UTF_8), bytes)
        : record;
  }

  private static Optional<ByteBuffer> after(byte[] header, ByteBuffer bytes) {
    int end = bytes.limit() - CHECKSUM_BYTES;
    if (end < header.length || !bytes.slice(0, header.length).equals(ByteBuffer.wrap(header))) {
      return Optional.empty();
    }
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.slice(0, end));
    return bytes.getInt(end) == (int) checksum.getValue()
        ? Optional.of(bytes.slice(header.length, end - header.length))
        : Optional.empty();
  }

  private static byte[] header(String key, String schema) {
    return ("crosstalk entry 2 " + key + "\n" + schema + "\n").getBytes(UTF_8);
  }
}
