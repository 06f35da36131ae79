package crosstalk.recording.interference;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A line or a drift as it stands in each channel, at any sample of a recording. */
final class Waveform {
  private final double cycles;
  private final List<Piece> pieces;
  private final List<Span> territories;

  /**
   * One unbroken run.
   *
   * @param values a column for each knot of a drift; for a line two, the amplitudes of its cosine
   *     and its sine
   * @param patterns from the values' rows to the channels; none if those rows are the channels
   */
  record Piece(Knots knots, Matrix values, Optional<Matrix> patterns) {}

  /**
   * Takes pieces in order.
   *
   * @param cycles a line's in one sample; 0 for a drift
   */
  Waveform(double cycles, List<Piece> pieces, List<Span> segments) {
    this.cycles = cycles;
    List<Span> all = Knots.territories(pieces.stream().map(Piece::knots).toList(), segments);
    int[] some =
        IntStream.range(0, all.size()).filter(p -> pieces.get(p).values.rows() > 0).toArray();
    this.pieces = IntStream.of(some).mapToObj(pieces::get).toList();
    territories = IntStream.of(some).mapToObj(all::get).toList();
  }

  boolean isEmpty() {
    return pieces.isEmpty();
  }

  /** Adds its values in a stretch to a matrix, with a row for each channel. */
  void addTo(Matrix sum, Span span) {
    for (int p = Span.firstEndingAfter(territories, span.from());
        p < pieces.size() && territories.get(p).from() < span.to();
        p++) {
      int from = Math.max(span.from(), territories.get(p).from());
      int to = Math.min(span.to(), territories.get(p).to());
      if (to > from) {
        double[] own = values(pieces.get(p), new Span(from, to)).data();
        double[] data = sum.data();
        int start = (from - span.from()) * sum.rows();
        for (int at = 0; at < own.length; at++) {
          data[start + at] += own[at];
        }
      }
    }
  }

  /** Each channel's root mean square over the knots. A drift's is about its mean. */
  double[] sizes(int channels) {
    double[] sums = new double[channels];
    double[] squares = new double[channels];
    double count = 0;
    for (Piece piece : pieces) {
      double[] data = inChannels(piece, piece.values).data();
      for (int at = 0; at < data.length; at++) {
        sums[at % channels] += cycles == 0 ? data[at] : 0;
        squares[at % channels] += data[at] * data[at];
      }
      count += piece.values.columns();
    }
    double all = count;
    return IntStream.range(0, channels)
        .mapToDouble(i -> Math.sqrt(Math.max(0, squares[i] - sums[i] * sums[i] / all) / all))
        .toArray();
  }

  /** A line's phase in one channel at those of some samples at which it is there. */
  List<Double> phases(int channel, int[] samples) {
    List<Double> phases = new ArrayList<>();
    for (int sample : samples) {
      int p = Span.firstEndingAfter(territories, sample);
      if (p < pieces.size() && territories.get(p).from() <= sample) {
        Piece piece = pieces.get(p);
        int knot = piece.knots.around(new Span(sample, sample + 1)).from();
        Matrix parts = inChannels(piece, piece.values.columnRange(2 * knot, 2 * knot + 2));
        phases.add(angle(sample) - Math.atan2(parts.get(channel, 1), parts.get(channel, 0)));
      }
    }
    return phases;
  }

  private Matrix values(Piece piece, Span span) {
    int each = cycles == 0 ? 1 : 2;
    Span knots = piece.knots.around(span);
    Matrix waves = Matrix.zeros(each * knots.length(), span.length());
    double[] weights = piece.knots.weights();
    double cosine = Math.cos(angle(span.from()));
    double sine = Math.sin(angle(span.from()));
    double turnCosine = Math.cos(angle(1));
    double turnSine = Math.sin(angle(1));
    for (int t = 0; t < span.length(); t++) {
      int first = piece.knots.weigh(span.from() + t, weights) - knots.from();
      for (int k = 0; k < weights.length; k++) {
        waves.set(each * (first + k), t, weights[k] * cosine);
        if (each == 2) {
          waves.set(2 * (first + k) + 1, t, weights[k] * sine);
        }
      }
      double turned = cosine * turnCosine - sine * turnSine;
      sine = sine * turnCosine + cosine * turnSine;
      cosine = turned;
    }
    return inChannels(
        piece, piece.values.columnRange(each * knots.from(), each * knots.to()).times(waves));
  }

  private double angle(int sample) {
    return 2 * Math.PI * (cycles * sample % 1);
  }

  private static Matrix inChannels(Piece piece, Matrix rows) {
    return piece.patterns.map(patterns -> patterns.times(rows)).orElse(rows);
  }
}
