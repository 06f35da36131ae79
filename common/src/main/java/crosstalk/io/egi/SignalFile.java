package crosstalk.io.egi;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.io.Numbers;
import crosstalk.io.WrongFile;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.recording.Stretch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@code signal1.bin} file: blocks of floats, channel by channel. A block has a header, or a flag
 * that the previous header applies.
 */
final class SignalFile {
  private static final int MOST_BLOCKS = 500_000;

  /** Where its samples begin in the file, and how many each channel has. */
  record Block(long position, int samples) {}

  private final Bytes file;
  private final List<Block> blocks = new ArrayList<>();
  private int channels;
  private int rate;

  private SignalFile(Bytes file) {
    this.file = file;
  }

  static SignalFile whole(Bytes file) {
    SignalFile signal = new SignalFile(file);
    signal.readBlocks();
    return signal;
  }

  /** The blocks before the first that is empty, damaged or cut short. There must be one. */
  static SignalFile validBlocks(Bytes file) {
    SignalFile signal = new SignalFile(file);
    try {
      signal.readBlocks();
    } catch (InputException e) {
      if (signal.blocks.isEmpty()) {
        throw e;
      }
    }
    return signal;
  }

  private void readBlocks() {
    if (file.size() < 16 || slice(0, 4).getInt() != 1) {
      throw WrongFile.of(file, "EGI's file of samples", "Copy or export the recording again.");
    }
    int samples = 0;
    for (long at = 0; at < file.size(); ) {
      int headed = slice(at, 4).getInt();
      if (headed == 1) {
        samples = readHeader(at);
        at += slice(at + 4, 4).getInt();
      } else if (headed == 0) {
        at += 4;
      } else {
        throw damaged("no block begins at byte " + at);
      }
      long end = at + 4L * samples * channels;
      if (end > file.size()) {
        throw file.cutShort(end);
      } else if (blocks.size() == MOST_BLOCKS) {
        throw damaged(Words.format("it has over %,d blocks", MOST_BLOCKS));
      }
      blocks.add(new Block(at, samples));
      at = end;
    }
  }

  long length() {
    return blocks.stream().mapToLong(Block::samples).sum();
  }

  String name() {
    return file.name();
  }

  List<Block> blocks() {
    return blocks;
  }

  int channels() {
    return channels;
  }

  int rate() {
    return rate;
  }

  /** The samples, given the sample of the recording at which each block starts. */
  Recording.Samples samples(int[] starts, double[] scales) {
    List<Stretch> stretches = new ArrayList<>();
    for (int k = 0; k < blocks.size(); k++) {
      Block block = blocks.get(k);
      Numbers stored = NumberEncoding.FLOAT_32.in(file, block.position, ByteOrder.LITTLE_ENDIAN);
      stretches.add(
          new Stretch(stored, new Span(starts[k], starts[k] + block.samples), false, scales));
    }
    return Stretch.joined(stretches);
  }

  /** Two sizes and a count; then each channel's offset; then each one's rate and bits. */
  private int readHeader(long at) {
    ByteBuffer sizes = slice(at, 16);
    int count = Limits.CHANNELS.check(file.name(), sizes.getInt(12));
    int bytes = sizes.getInt(8);
    if (count == 0 || bytes <= 0 || sizes.getInt(4) < 16 + 8 * count) {
      throw damaged("the header at byte " + at + " has impossible sizes");
    }
    ByteBuffer layout = slice(at + 16, 8L * count);
    int first = layout.getInt(4 * count);
    if (!blocks.isEmpty() && (count != channels || first >>> 8 != rate)) {
      throw damaged("its channels or its rate change at byte " + at);
    }
    channels = count;
    rate = first >>> 8;
    for (int i = 0; i < count; i++) {
      if (bytes % (4 * count) != 0
          || layout.getInt(4 * i) != i * (bytes / count)
          || layout.getInt(4 * (count + i)) != ((rate << 8) | Float.SIZE)) {
        throw InputException.in(
            file.name(),
            "is damaged, or its channels are not all 32-bit numbers at one rate",
            "Export the recording again from Net Station.");
      }
    }
    return bytes / count / 4;
  }

  private ByteBuffer slice(long at, long length) {
    return file.slice(at, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private InputException damaged(String how) {
    return InputException.in(
        file.name(), "is damaged: " + how, "Copy or export the recording again.");
  }
}
