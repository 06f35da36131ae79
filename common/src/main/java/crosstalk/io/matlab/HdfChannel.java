package crosstalk.io.matlab;

import crosstalk.io.Bytes;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A file as jHDF reads it. It stops jHDF where a damaged file's structures link in a circle. */
final class HdfChannel implements SeekableByteChannel {
  private final Bytes file;
  private long position;
  private long allowance;

  HdfChannel(Bytes file) {
    this.file = file;
    renewAllowance();
  }

  /** Call before each array: reading one never takes several times the bytes of the whole file. */
  void renewAllowance() {
    allowance = 4 * file.size() + (1 << 16);
  }

  /**
   * Fills the buffer or throws, since jHDF answers a short read by reading the same bytes again.
   */
  @Override
  public int read(ByteBuffer into) {
    int length = into.remaining();
    into.put(file.copy(position, length));
    position += length;
    allowance -= length + 1;
    if (allowance < 0) {
      throw MatSelection.damaged(file, "its HDF5 structures link in a circle");
    }
    return length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) {
    position = next;
    return this;
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {}
}
