package crosstalk.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosstalk.fault.InputException;
import crosstalk.io.BinaryOutput;
import crosstalk.storage.Location;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * One stored record: a mark, the format's version, the key, the record, and a CRC-32C of all that.
 */
final class EntryFile {
  private static final int FORMAT = 1;
  private static final int CHECKSUM_BYTES = 4;

  private EntryFile() {}

  static void write(Location file, String key, Record value) {
    file.writeAtomically(
        out -> {
          CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32C());
          checked.write(header(key));
          RecordCodec.write(checked, value);
          new BinaryOutput(out).ints((int) checked.getChecksum().getValue());
        });
  }

  /** The record's bytes, if the file is there, whole, and this key's. */
  static Optional<ByteBuffer> read(Location file, String key) {
    byte[] header = header(key);
    long size =
        file.status().filter(status -> !status.folder()).map(Location.Status::size).orElse(0L);
    if (size < header.length + CHECKSUM_BYTES) {
      return Optional.empty();
    }
    ByteBuffer bytes;
    try {
      bytes = file.read(open -> open.slice(0, open.size()));
    } catch (InputException e) { // HDFS refuses a block that fails its own checksum
      return Optional.empty();
    }
    int end = bytes.limit() - CHECKSUM_BYTES;
    if (end < header.length) {
      return Optional.empty();
    }
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.slice(0, end));
    boolean sound =
        bytes.slice(0, header.length).equals(ByteBuffer.wrap(header))
            && bytes.getInt(end) == (int) checksum.getValue();
    return sound ? Optional.of(bytes.slice(header.length, end - header.length)) : Optional.empty();
  }

  private static byte[] header(String key) {
    return ("crosstalk entry " + FORMAT + " " + key + "\n").getBytes(UTF_8);
  }
}
