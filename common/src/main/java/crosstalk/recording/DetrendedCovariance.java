package crosstalk.recording;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * The covariance of a recording's usable epochs, in pieces that each lose their own mean and trend.
 * So drift adds nothing to it, and neither does the step that a sensor's jump leaves between two
 * pieces.
 *
 * @param freedom the samples, less those that the means and trends took
 */
public record DetrendedCovariance(Matrix values, long freedom) {
  private static final double PIECE_SECONDS = 10;
  private static final int MOST_SAMPLES_IN_A_PIECE = 1 << 14;

  /** In a shorter piece, such as a baseline, a trend would be part of the analysed bands. */
  private static final double LEAST_SECONDS_FOR_A_TREND = 2;

  /** Takes epochs in order. Those that follow each other without a break are joined. */
  public static DetrendedCovariance of(Recording recording, int[] channels, List<Span> epochs) {
    Matrix products = Matrix.zeros(channels.length, channels.length);
    long[] freedom = {0};
    new EpochStream(recording, channels, pieces(recording, epochs), List.of())
        .forEach(
            Matrix.identity(channels.length),
            epoch -> {
              Matrix samples = epoch.raw();
              int length = samples.rows();
              boolean trend = length >= LEAST_SECONDS_FOR_A_TREND * recording.rate();
              Matrix basis =
                  Matrix.of(length, trend ? 2 : 1, (t, degree) -> legendre(degree, t, length));
              products.add(
                  1, samples.minus(basis.times(basis.transposeTimes(samples))).columnGram());
              freedom[0] += length - basis.columns();
            });
    return new DetrendedCovariance(products.scaleColumns(j -> 1.0 / freedom[0]), freedom[0]);
  }

  /** The orthonormal polynomials of degree 0 and 1 on so many samples. */
  private static double legendre(int degree, int sample, double length) {
    return degree == 0
        ? 1 / Math.sqrt(length)
        : (sample - (length - 1) / 2) / Math.sqrt(length * (length * length - 1) / 12);
  }

  private static List<Span> pieces(Recording recording, List<Span> epochs) {
    int longest = (int) Math.min(MOST_SAMPLES_IN_A_PIECE, PIECE_SECONDS * recording.rate());
    List<Span> segments = recording.segments();
    List<Span> pieces = new ArrayList<>();
    Span piece = epochs.get(0);
    for (Span next : epochs.subList(1, epochs.size())) {
      Span joined = new Span(piece.from(), next.to());
      if (next.from() == piece.to()
          && joined.length() <= longest
          && Epoching.segmentOf(joined, segments).isPresent()) {
        piece = joined;
      } else {
        pieces.add(piece);
        piece = next;
      }
    }
    pieces.add(piece);
    return pieces;
  }
}
