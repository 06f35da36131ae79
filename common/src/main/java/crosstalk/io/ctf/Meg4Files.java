package crosstalk.io.ctf;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.io.NumberEncoding;
import crosstalk.io.Numbers;
import crosstalk.io.RecordingPath;
import crosstalk.io.WrongFile;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.Stretch;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The samples in {@code .meg4}, {@code .1_meg4} and so on: trial by trial, and in each channel by
 * channel. A continuous recording is stored in trials too.
 */
final class Meg4Files {
  private static final int HEADER = 8;
  private static final int MOST = 1 << 16;

  private final Res4File resources;
  private final List<Stretch> stretches = new ArrayList<>();

  /** The channel of the system's clock. */
  private final OptionalInt clock;

  Meg4Files(RecordingPath res4, Res4File resources) {
    this.resources = resources;
    List<String> names = resources.names();
    clock =
        IntStream.range(0, names.size()).filter(i -> names.get(i).startsWith("SCLK01")).findFirst();
    double[] scales = resources.sensors().stream().mapToDouble(Res4Channel::scale).toArray();
    long parts =
        res4.parent().children().stream()
            .filter(file -> file.fileName().startsWith(res4.stem() + "."))
            .filter(file -> file.fileName().matches(".*\\.\\d+_meg4"))
            .count();
    for (int part = 0; part <= parts; part++) {
      RecordingPath file = res4.sibling(res4.stem() + (part == 0 ? ".meg4" : "." + part + "_meg4"));
      if (!file.exists()) {
        throw InputException.in(
            res4.parent().name(),
            "lacks the samples of " + Words.quote(file.fileName()),
            "Copy the whole dataset again; in a DataLad dataset, run 'datalad get' on it.");
      }
      append(file.open(), scales);
    }
  }

  int count() {
    return stretches.size();
  }

  Recording.Samples samples() {
    return Stretch.joined(stretches);
  }

  /** An acquisition that is stopped fills up its last trial with zeros, the clock's included. */
  int length() {
    int whole = count() * resources.trialLength();
    if (clock.isEmpty() || whole < 2 || tick(1) == 0 || tick(whole - 1) != 0) {
      return whole;
    }
    int running = 1;
    int stopped = whole - 1;
    while (stopped - running > 1) {
      int middle = running + (stopped - running) / 2;
      if (tick(middle) == 0) {
        stopped = middle;
      } else {
        running = middle;
      }
    }
    return stopped;
  }

  /**
   * The breaks between trials that are not contiguous, by the system clock. Without a clock, trials
   * count as cut out if they begin before their trigger or are averages.
   */
  List<Mark> breaks(int length) {
    int each = resources.trialLength();
    double step =
        clock.isPresent() && each > 1 && length > each
            ? (tick(each - 1) - tick(0)) / (each - 1.0)
            : 0;
    boolean cutOut = resources.lead() != 0 || resources.averaged() > 1;
    boolean timed = step >= 1 && resources.averaged() <= 1;
    List<Mark> breaks = new ArrayList<>();
    for (int start = each; start < length; start += each) {
      if (timed ? Math.abs(tick(start) - tick(start - 1) - step) > 0.5 * step + 1 : cutOut) {
        breaks.add(new Mark(Mark.EDGE, start, 0));
      }
    }
    return breaks;
  }

  /** The system clock at a sample. Differences are right even where the counter overflows. */
  private int tick(int sample) {
    int each = resources.trialLength();
    long index = (long) clock.orElseThrow() * each + sample % each;
    return (int) stretches.get(sample / each).stored().read(index, 1)[0];
  }

  private void append(Bytes file, double[] scales) {
    if (file.size() < HEADER || !file.text(0, HEADER).matches("MEG\\d+CPT?")) {
      throw WrongFile.of(file, "CTF's .meg4 file", "Copy the dataset again.");
    }
    int each = resources.trialLength();
    long bytes = 4L * each * scales.length;
    long trials = (file.size() - HEADER) / bytes;
    if ((file.size() - HEADER) % bytes != 0 || count() + trials == 0) {
      throw file.cutShort(HEADER + (trials + 1) * bytes);
    } else if (count() + trials > MOST || (count() + trials) * each > Integer.MAX_VALUE / 2) {
      throw InputException.in(
          file.name(),
          Words.format("holds %,d trials of %,d samples, which is too many", trials, each),
          "If the dataset is not damaged, give a part of it.");
    }
    for (long trial = 0; trial < trials; trial++) {
      Numbers stored = NumberEncoding.INT_32.in(file, HEADER + trial * bytes, ByteOrder.BIG_ENDIAN);
      Span samples = new Span(count() * each, (count() + 1) * each);
      stretches.add(new Stretch(stored, samples, false, scales));
    }
  }
}
