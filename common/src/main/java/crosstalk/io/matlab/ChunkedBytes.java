package crosstalk.io.matlab;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.filter.PipelineFilterWithData;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * An HDF5 array that is stored in chunks, as if it were in one piece. It holds one band: the chunks
 * that begin at the same index of the slowest dimension.
 *
 * <p>jHDF's slices cannot serve. Those of version 0.10 gave wrong samples from a valid file. Those
 * of 0.13 gave wrong samples for 9 of 1,000 files with one damaged bit, where this class gave none.
 */
final class ChunkedBytes implements Bytes {
  private static final int DEFLATE = 1;

  /** Deflating, shuffling and checksums: all that MATLAB knows. */
  private static final List<Integer> FILTERS = List.of(DEFLATE, 2, 3);

  private final Bytes file;
  private final ChunkedDataset dataset;
  private final int[] shape;
  private final int[] chunk;
  private final int width;
  private final List<Integer> filters;
  private final int chunkBytes;
  private final byte[] band;
  private long bandIndex = -1;

  ChunkedBytes(Bytes file, ChunkedDataset dataset, MatSelection selection) {
    this.file = file;
    this.dataset = dataset;
    shape = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    width = dataset.getDataType().getSize();
    filters = dataset.getFilters().stream().map(PipelineFilterWithData::getId).toList();
    if (!FILTERS.containsAll(filters) || filters.stream().distinct().count() < filters.size()) {
      throw InputException.in(
          file.name(),
          Words.format("is packed with the HDF5 filters %s, which MATLAB does not use", filters),
          "Save it again, with gzip compression or none.");
    }
    selection.require(
        chunk.length == shape.length && selection.count(chunk) > 0,
        "an array's chunks do not fit it");
    selection.require(
        dataset.getStorageInBytes() <= file.size()
            && size() <= InflatedBytes.GREATEST_RATIO * dataset.getStorageInBytes(),
        "an array claims more elements than are stored");
    long bandBytes = size() / shape[0] * Math.min(chunk[0], shape[0]);
    Limits.checkMemory(file.name(), bandBytes + 3L * width * selection.count(chunk));
    chunkBytes = (int) (width * selection.count(chunk));
    band = new byte[(int) bandBytes];
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public long size() {
    return dataset.getSizeInBytes();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) {
    for (int done = 0; done < length; ) {
      long index = (position + done) / band.length;
      if (index != bandIndex) {
        int[] corner = new int[shape.length];
        corner[0] = (int) index * chunk[0];
        bandIndex = -1;
        load(corner, 1);
        bandIndex = index;
      }
      int within = (int) ((position + done) % band.length);
      int part = Math.min(length - done, band.length - within);
      System.arraycopy(band, within, into, offset + done, part);
      done += part;
    }
  }

  /** Every chunk that shares this corner's indices before the axis. */
  private void load(int[] corner, int axis) {
    if (axis == shape.length) {
      place(unpack(corner), corner, 0, 0, 0);
      return;
    }
    for (long at = 0; at < shape[axis]; at += chunk[axis]) {
      corner[axis] = (int) at;
      load(corner, axis + 1);
    }
  }

  private void place(byte[] values, int[] corner, int axis, int source, int target) {
    int count = Math.min(chunk[axis], shape[axis] - corner[axis]);
    int from = source * chunk[axis];
    int to = axis == 0 ? 0 : target * shape[axis] + corner[axis];
    if (axis == shape.length - 1) {
      System.arraycopy(values, from * width, band, to * width, count * width);
      return;
    }
    for (int i = 0; i < count; i++) {
      place(values, corner, axis + 1, from + i, to + i);
    }
  }

  /** jHDF inflates without a bound, so it only gets a chunk that has proved to be of its size. */
  private byte[] unpack(int[] corner) {
    if (filters.contains(DEFLATE)) {
      ByteBuffer raw = dataset.getRawChunkBuffer(corner);
      byte[] packed = new byte[raw.remaining()];
      raw.get(packed);
      try (InflatedBytes inflated =
          new InflatedBytes(Bytes.of(file.name(), packed), 0, packed.length)) {
        byte[] values = inflated.copy(0, chunkBytes);
        inflated.requireEnd(chunkBytes);
        if (filters.size() == 1) {
          return values;
        }
      }
    }
    return dataset.getDecompressedChunk(corner);
  }
}
