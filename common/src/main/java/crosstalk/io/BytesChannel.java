package crosstalk.io;

import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A file as libraries read it, into buffers on the heap. Closing it leaves the file open. */
public class BytesChannel implements SeekableByteChannel {
  private final Bytes file;
  private long position;

  public BytesChannel(Bytes file) {
    this.file = file;
  }

  @Override
  public int read(ByteBuffer into) {
    if (position < 0 || position >= file.size()) {
      return -1;
    }
    int count = (int) Math.min(into.remaining(), file.size() - position);
    file.read(position, into.array(), into.arrayOffset() + into.position(), count);
    into.position(into.position() + count);
    position += count;
    return count;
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
