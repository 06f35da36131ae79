package crosstalk.io;

import java.util.List;

/** A file held in memory, in pages of one size but the last. */
record MemoryBytes(String name, List<byte[]> pages, int pageSize, long size) implements Bytes {
  @Override
  public void read(long position, byte[] into, int offset, int length) {
    for (int done = 0; done < length; ) {
      int within = (int) ((position + done) % pageSize);
      int part = Math.min(length - done, pageSize - within);
      System.arraycopy(
          pages.get((int) ((position + done) / pageSize)), within, into, offset + done, part);
      done += part;
    }
  }
}
