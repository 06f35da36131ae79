package crosstalk.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.List;

/** A file that can be read at any position, so that a reader skips what it does not need. */
public interface Bytes extends AutoCloseable {
  /** The file's name as the user knows it. */
  String name();

  long size();

  /** Fills part of an array from a range that the caller knows to lie within the file. */
  void read(long position, byte[] into, int offset, int length);

  @Override
  default void close() {}

  /** The whole file as a stream. Closing the stream leaves the file open. */
  default InputStream stream() {
    return Channels.newInputStream(new BytesChannel(this));
  }

  /** A range as a big-endian buffer. */
  default ByteBuffer slice(long position, long length) {
    return ByteBuffer.wrap(copy(position, length));
  }

  /** A copy of a range. A range past the end is reported as a file that is cut short. */
  default byte[] copy(long position, long length) {
    if (position < 0 || length < 0 || length > size() - position) {
      throw cutShort(position + length);
    }
    Limits.checkMemory(name(), length);
    byte[] bytes = new byte[(int) length];
    read(position, bytes, 0, bytes.length);
    return bytes;
  }

  /** A letter for each byte of a range, or of as much of it as the file has. */
  default String latin1(long position, long length) {
    return new String(copy(position, Math.min(length, size() - position)), ISO_8859_1);
  }

  /** A field of text, up to its first zero. */
  default String text(long position, long length) {
    return TextEncoding.decode(copy(position, length));
  }

  default InputException damaged(String how) {
    return InputException.in(name(), "is damaged: " + how, "Copy or write the file again.");
  }

  default InputException cutShort(long needed) {
    return InputException.in(
        name(),
        Words.format(
            "is cut short or damaged: it has %,d bytes, and its contents claim at least %,d",
            size(), needed),
        "Copy or write the file again.");
  }

  static Bytes of(String name, byte[] content) {
    return new MemoryBytes(name, List.of(content), Integer.MAX_VALUE, content.length);
  }
}
