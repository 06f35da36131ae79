package crosstalk.io.brainvision;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.io.Bytes;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import crosstalk.statistics.Finite;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Samples as text: a line for each time, or for each channel. One pass notes where every 1,024th
 * sample begins, so that a stretch can be read without the rest.
 */
final class TextSamples implements Recording.Samples {
  private static final int INDEXED = 1024;
  private static final int BUFFER = 1 << 13;
  private static final int LONGEST_NUMBER = 64;

  /** Also as Microsoft's C library writes them. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)[+-]?(nan(\\(ind\\))?|inf(inity)?|1\\.#(ind|inf|qnan)0*)");

  private final Bytes file;
  private final double[] scales;
  private final boolean multiplexed;
  private final boolean decimalComma;
  private final long skippedColumns;

  /** The positions in the file: one list, or one for each channel. */
  private final List<long[]> index = new ArrayList<>();

  /** For each list of the index, where the last read ended. */
  private final List<Cursor> cursors = new ArrayList<>();

  /** The channels whose faults only make their own samples missing. */
  private final boolean[] spare;

  /** The number of samples of each channel, if each channel has a line of its own. */
  private final List<Integer> lengths = new ArrayList<>();

  private int length;

  TextSamples(
      Bytes file,
      HeaderSections header,
      double[] scales,
      boolean multiplexed,
      IntPredicate isSpare) {
    spare = new boolean[scales.length];
    IntStream.range(0, spare.length).forEach(i -> spare[i] = isSpare.test(i));
    this.file = file;
    this.scales = scales;
    this.multiplexed = multiplexed;
    decimalComma = header.is("DecimalSymbol", ",");
    skippedColumns = header.count("SkipColumns");
    Cursor in =
        new Cursor(file.size() >= 3 && file.slice(0, 2).getShort() == (short) 0xefbb ? 3 : 0, 0);
    for (long line = header.count("SkipLines"); line > 0 && in.peek() >= 0; in.position++) {
      line -= in.peek() == '\n' ? 1 : 0;
    }
    if (multiplexed) {
      indexTimes(in);
    } else {
      indexChannels(in);
    }
    index.forEach(starts -> cursors.add(new Cursor(0, Integer.MAX_VALUE)));
  }

  int length() {
    return length;
  }

  @Override
  public Matrix read(int[] channels, Span span) {
    Matrix values = Matrix.zeros(channels.length, span.length());
    if (multiplexed) {
      double[] row = new double[scales.length];
      Cursor in = seek(0, span.from(), skippedColumns + scales.length);
      for (int t = 0; t < span.length(); t++, in.sample++) {
        in.skip(skippedColumns);
        for (int i = 0; i < row.length; i++) {
          row[i] = scales[i] * in.number(spare[i]);
        }
        for (int i = 0; i < channels.length; i++) {
          values.set(i, t, row[channels[i]]);
        }
      }
    }
    for (int i = 0; !multiplexed && i < channels.length; i++) {
      int there = Math.max(0, Math.min(span.to(), lengths.get(channels[i])) - span.from());
      if (there > 0) {
        Cursor in = seek(channels[i], span.from(), 1);
        for (int t = 0; t < there; t++, in.sample++) {
          values.set(i, t, scales[channels[i]] * in.number(spare[channels[i]]));
        }
      }
      for (int t = there; t < span.length(); t++) {
        values.set(i, t, Double.NaN);
      }
    }
    return values;
  }

  private Cursor seek(int list, int sample, long words) {
    Cursor in = cursors.get(list);
    if (in.sample > sample || in.sample < sample - sample % INDEXED) {
      in.position = index.get(list)[sample / INDEXED];
      in.sample = sample - sample % INDEXED;
    }
    in.skip((sample - in.sample) * words);
    in.sample = sample;
    return in;
  }

  private void indexTimes(Cursor in) {
    LongStream.Builder starts = LongStream.builder();
    for (; in.toWord(true); length++) {
      if (length % INDEXED == 0) {
        starts.add(in.position);
      }
      long words = 0;
      for (; in.toWord(false); words++) {
        in.skip(1);
      }
      if (words != skippedColumns + scales.length || length > Integer.MAX_VALUE / 2) {
        String values = Words.count(words - skippedColumns, "value");
        throw uneven(
            Words.format("sample %,d has %s", length + 1, values),
            Words.count(scales.length, "channel"));
      }
    }
    index.add(starts.build().toArray());
  }

  private void indexChannels(Cursor in) {
    while (in.toWord(true) && index.size() <= scales.length) {
      in.skip(skippedColumns);
      LongStream.Builder starts = LongStream.builder();
      int count = 0;
      for (; in.toWord(false) && count < Integer.MAX_VALUE / 2; count++) {
        if (count % INDEXED == 0) {
          starts.add(in.position);
        }
        in.skip(1);
      }
      lengths.add(count);
      index.add(starts.build().toArray());
    }
    if (index.size() != scales.length) {
      String lines =
          index.size() > scales.length ? "more lines" : Words.count(index.size(), "line");
      throw uneven("it has " + lines, Words.count(scales.length, "channel"));
    }
    int[] needed = IntStream.range(0, spare.length).filter(i -> !spare[i]).toArray();
    length = lengths.get(needed.length > 0 ? needed[0] : 0);
    for (int i : needed) {
      if (lengths.get(i) != length) {
        throw uneven(
            Words.format("channel %d has %s", i + 1, Words.count(lengths.get(i), "value")),
            Words.format("%,d in the first", length));
      }
    }
  }

  private InputException uneven(String found, String expected) {
    return InputException.in(
        file.name(),
        "is cut short, or does not fit its header: " + found + ", against " + expected,
        "Check SkipLines, SkipColumns and DecimalSymbol in the header, or export it as binary.");
  }

  /** Walks through the words of the file. */
  private final class Cursor {
    private long position;
    private int sample;
    private byte[] buffer = new byte[0];
    private long bufferStart;

    Cursor(long position, int sample) {
      this.position = position;
      this.sample = sample;
    }

    /** The next byte, or -1 at the end. */
    int peek() {
      if (position < bufferStart || position >= bufferStart + buffer.length) {
        if (position >= file.size()) {
          return -1;
        }
        bufferStart = position;
        buffer = file.copy(position, Math.min(BUFFER, file.size() - position));
      }
      return buffer[(int) (position - bufferStart)] & 0xff;
    }

    /** Moves to the next word, on this line or on any, and says whether there is one. */
    boolean toWord(boolean anyLine) {
      for (int next = peek(); next >= 0 && (anyLine || next != '\n'); next = peek()) {
        if (!separates(next)) {
          return true;
        }
        position++;
      }
      return false;
    }

    void skip(long words) {
      for (long word = 0; word < words && toWord(true); word++) {
        while (!separates(peek())) {
          position++;
        }
      }
    }

    double number(boolean mayFail) {
      toWord(true);
      StringBuilder word = new StringBuilder();
      for (int next = peek(); !separates(next) && word.length() < LONGEST_NUMBER; next = peek()) {
        word.append(next == ',' ? '.' : (char) next);
        position++;
      }
      double value = Finite.parse(word.toString());
      boolean wrong = Double.isNaN(value) && !mayFail && !MISSING.matcher(word).matches();
      if (wrong || !separates(peek())) {
        sample = Integer.MAX_VALUE; // the next read must seek afresh
        throw InputException.in(
            file.name(),
            "has " + Words.quote(word.toString()) + " where a number belongs",
            "Check SkipLines and SkipColumns in the header, or export it as binary.");
      }
      return value;
    }

    private boolean separates(int next) {
      return next <= ' ' || next == ';' || (next == ',' && !decimalComma);
    }
  }
}
