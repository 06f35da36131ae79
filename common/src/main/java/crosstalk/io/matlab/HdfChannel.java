package crosstalk.io.matlab;

import crosstalk.io.Bytes;
import crosstalk.io.BytesChannel;
import java.nio.ByteBuffer;

/** A file as jHDF reads it. It stops jHDF where a damaged file's structures link in a circle. */
final class HdfChannel extends BytesChannel {
  private final Bytes file;
  private long allowance;

  HdfChannel(Bytes file) {
    super(file);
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
    allowance -= into.remaining() + 1;
    if (into.remaining() > size() - position()) {
      throw file.cutShort(position() + into.remaining());
    } else if (allowance < 0) {
      throw MatSelection.damaged(file, "its HDF5 structures link in a circle");
    }
    return super.read(into);
  }
}
