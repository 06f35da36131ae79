package crosstalk.io.egi;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.RecordingPath;
import crosstalk.recording.Mark;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the blocks lie in time, from {@code epochs.xml}. An epoch is what was recorded without a
 * pause; the pauses keep their length, so that events keep their times.
 *
 * @param starts the first sample of each block
 * @param tick samples in the files' unit of time
 */
record Timeline(int[] starts, int length, double tick, List<Mark> breaks) {
  static Timeline read(RecordingPath file, SignalFile signal) {
    List<XmlElement> epochs = XmlElement.read(file).all("epoch").toList();
    List<SignalFile.Block> blocks = signal.blocks();
    int[] starts = new int[blocks.size()];
    List<Mark> breaks = new ArrayList<>();
    double tick = 0;
    int next = 0;
    long end = 0;
    for (XmlElement epoch : epochs) {
      double last = epoch.number("lastBlock");
      if (epoch.number("firstBlock") != next + 1 || last <= next || last > blocks.size()) {
        throw disagrees(file, signal, Words.format("it lists the blocks up to %.0f", last));
      }
      long samples =
          blocks.subList(next, (int) last).stream().mapToLong(SignalFile.Block::samples).sum();
      double span = (epoch.number("endTime") - epoch.number("beginTime")) * signal.rate();
      if (next == 0) {
        // Early versions count nanoseconds and later ones microseconds, and not all say which.
        tick = signal.rate() * (span / samples > 3e7 ? 1e-9 : 1e-6);
      }
      double begin = Math.rint(epoch.number("beginTime") * tick);
      if (Math.abs(span * tick / signal.rate() - samples) > 1.5 || begin < end - 1) {
        throw disagrees(file, signal, "the times of an epoch do not fit its samples");
      } else if (begin + samples > Integer.MAX_VALUE / 2.0) {
        throw disagrees(file, signal, "it spans more time than Crosstalk takes");
      }
      if (begin > end) {
        breaks.add(new Mark(Mark.SKIP, (double) end, begin - end));
        end = (long) begin;
      } else if (next > 0) {
        breaks.add(new Mark(Mark.EDGE, (double) end, 0));
      }
      for (; next < (int) last; next++) {
        starts[next] = (int) end;
        end += blocks.get(next).samples();
      }
    }
    if (next < blocks.size()) {
      throw disagrees(file, signal, "it lists only " + Words.count(next, "block"));
    }
    return new Timeline(starts, (int) end, tick, breaks);
  }

  private static InputException disagrees(RecordingPath file, SignalFile signal, String how) {
    return InputException.in(
        file.name(),
        Words.format(
            "disagrees with the %s of %s: %s",
            Words.count(signal.blocks().size(), "block"), signal.name(), how),
        "Copy or export the recording again.");
  }
}
