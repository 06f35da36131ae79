package crosstalk.recording.interference;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows some lines through a recording, in one pass. In short frames that overlap by half, each
 * channel is fitted with the lines' cosines and sines; {@link LineFit} then separates a line from
 * the brain, a minute at a time.
 */
final class Demodulation {
  private static final double CHUNK_SECONDS = 90;

  /** Each frame is also fitted with a polynomial of so many terms, for offset and drift. */
  private static final int SLOW_TERMS = 3;

  private final Recording recording;
  private final int[] channels;
  private final List<Line> lines;
  private final int frame;
  private final Matrix kernel;

  /** The lines lie at least two cycles a frame apart, whose length is in samples. */
  Demodulation(Recording recording, int[] channels, List<Line> lines, int frame) {
    this.recording = recording;
    this.channels = channels;
    this.lines = lines;
    this.frame = frame;
    int waves = 2 * lines.size();
    Matrix basis = Matrix.of(frame, waves + SLOW_TERMS, this::regressor);
    Matrix weighted = basis.scaleRows(t -> LineSearch.hann((t + 0.5) / frame));
    Matrix inverse = Eigen.of(weighted.transposeTimes(basis)).above(1e-9).apply(value -> 1 / value);
    kernel = weighted.times(inverse).columnRange(0, waves);
  }

  /** Each line's cosine and sine, and then the polynomial's terms. */
  private double regressor(int sample, int column) {
    if (column >= 2 * lines.size()) {
      return Math.pow(2.0 * sample / frame - 1, column - 2 * lines.size());
    }
    return column % 2 == 0
        ? Math.cos(angle(column / 2, sample))
        : Math.sin(angle(column / 2, sample));
  }

  /** A waveform for each line. Takes the stretches without a fault, in order. */
  List<Waveform> waveforms(List<Span> good) {
    List<List<Waveform.Piece>> pieces = new ArrayList<>();
    lines.forEach(line -> pieces.add(new ArrayList<>()));
    for (List<Span> chunk : chunks(good)) {
      List<List<LineFit.Run>> runs = chunk.stream().map(this::frames).toList();
      for (int l = 0; l < lines.size(); l++) {
        int line = l;
        List<LineFit.Run> own = runs.stream().map(run -> run.get(line)).toList();
        pieces.get(l).addAll(LineFit.pieces(own, lines.get(l), recording.rate()));
      }
    }
    List<Span> segments = recording.segments();
    return IntStream.range(0, lines.size())
        .mapToObj(
            l -> new Waveform(lines.get(l).hertz() / recording.rate(), pieces.get(l), segments))
        .toList();
  }

  /** Long stretches are cut and short ones gathered, so that each chunk is about a minute. */
  private List<List<Span>> chunks(List<Span> good) {
    int longest = (int) Math.max(4 * frame, CHUNK_SECONDS * recording.rate());
    List<Span> usable = good.stream().filter(stretch -> stretch.length() >= frame).toList();
    long left = usable.stream().mapToLong(Span::length).sum();
    List<List<Span>> chunks = new ArrayList<>();
    long held = longest;
    for (Span stretch : usable) {
      for (Span part : Span.cutEvenly(stretch.length(), longest)) {
        if (chunks.isEmpty() || (2 * held >= longest && 3 * left >= longest)) {
          chunks.add(new ArrayList<>());
          held = 0;
        }
        if (part.length() >= frame) {
          chunks.get(chunks.size() - 1).add(part.shifted(stretch.from()));
        }
        held += part.length();
        left -= part.length();
      }
    }
    return chunks;
  }

  /**
   * For each line. The frames reach from end to end of the stretch, and each sample is read once.
   */
  private List<LineFit.Run> frames(Span stretch) {
    int count = 1 + (int) Math.round(2.0 * (stretch.length() - frame) / frame);
    double step = count == 1 ? frame / 2.0 : (stretch.length() - frame) / (count - 1.0);
    Knots knots = new Knots(stretch.from() + (frame - 1) / 2.0, step, count);
    List<LineFit.Run> runs =
        lines.stream()
            .map(line -> new LineFit.Run(knots, Matrix.zeros(count, 2 * channels.length)))
            .toList();
    Matrix samples = Matrix.zeros(channels.length, frame);
    for (int k = 0, read = stretch.from(); k < count; k++) {
      int start = stretch.from() + (int) Math.round(k * step);
      int kept = read - start;
      double[] data = samples.data();
      System.arraycopy(data, (frame - kept) * channels.length, data, 0, kept * channels.length);
      samples.setColumns(kept, recording.samples().read(channels, new Span(read, start + frame)));
      read = start + frame;
      Matrix fitted = samples.times(kernel);
      for (int l = 0; l < lines.size(); l++) {
        double cosine = Math.cos(angle(l, start));
        double sine = Math.sin(angle(l, start));
        for (int i = 0; i < channels.length; i++) {
          double a = fitted.get(i, 2 * l);
          double b = fitted.get(i, 2 * l + 1);
          if (Drift.isNumber(a + b)) {
            runs.get(l).amplitudes().set(k, 2 * i, a * cosine - b * sine);
            runs.get(l).amplitudes().set(k, 2 * i + 1, a * sine + b * cosine);
          }
        }
      }
    }
    return runs;
  }

  private double angle(int line, int sample) {
    return 2 * Math.PI * (lines.get(line).hertz() / recording.rate() * sample % 1);
  }
}
