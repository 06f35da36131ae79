package crosstalk.connectivity.links;

import crosstalk.connectivity.links.DipoleNetwork.Dipole;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The largest lagged coherence over all pairs of places, and what it is by chance. It scans a
 * subset of the filters, chosen from the highest power down, such that every site's signal
 * correlates strongly with one of the subset.
 */
final class PairScan {
  /** The correlation from which one filter stands for another. */
  private static final double ALIKE = 0.9;

  /** Two signals that correlate so much at lag zero cannot be told apart. */
  static final double TOO_ALIKE = 0.8;

  private static final int STRIP = 96;

  /** A pair of sites, and the size of their lagged coherence. */
  record Peak(int first, int second, double score) {}

  /** The pairs of some filters with all up to their own, and a buffer for A times those filters. */
  private record Strip(
      Span span, FloatMatrix own, FloatMatrix partners, float[] weights, FloatMatrix turned) {}

  private final LaggedSpectrum spectrum;
  private final int[] chosen;
  private final FloatMatrix filters;
  private final List<Strip> strips;
  private final float[] scores;

  PairScan(LaggedSpectrum spectrum, SiteFilters sites) {
    this.spectrum = spectrum;
    chosen = cover(sites);
    filters = sites.filters().pickColumns(chosen);
    strips = Span.cutEvenly(chosen.length, STRIP).stream().map(this::strip).toList();
    scores = new float[chosen.length * STRIP];
  }

  private Strip strip(Span span) {
    FloatMatrix own = filters.columnRange(span.from(), span.to());
    FloatMatrix partners = filters.columnRange(0, span.to());
    float[] weights = new float[span.to() * span.length()];
    partners.transposeTimes(throughReal(own), weights);
    for (int at = 0; at < weights.length; at++) {
      weights[at] = weight(weights[at]);
    }
    return new Strip(span, own, partners, weights, FloatMatrix.zeros(own.rows(), own.columns()));
  }

  /** What turns an imaginary coherency into a lagged coherence (Pascual-Marqui). */
  private static float weight(float real) {
    return Math.abs(real) < TOO_ALIKE ? 1 / (float) Math.sqrt(1 - real * real) : 0;
  }

  Peak peak(Matrix lagged) {
    FloatMatrix floats = lagged.toFloats();
    Peak best = new Peak(chosen[0], chosen[0], 0);
    for (Strip strip : strips) {
      Peak own = peak(strip, floats);
      best = own.score > best.score ? own : best;
    }
    return best;
  }

  /** The largest score among the pairs whose signals are like those of two dipoles. */
  double near(Matrix lagged, Dipole one, Dipole other) {
    Matrix first = like(one.field());
    Matrix second = like(other.field());
    Matrix imaginary = first.transposeTimes(lagged.times(second));
    Matrix real = first.transposeTimes(throughReal(second.toFloats()).toDoubles());
    double best = 0;
    for (int at = 0; at < real.data().length; at++) {
      best = Math.max(best, Math.abs(imaginary.data()[at]) * weight((float) real.data()[at]));
    }
    return best;
  }

  /**
   * The largest score under each flip of the blocks.
   *
   * @param signs a row for each block, and a column for each flip
   * @param known a part of A to take out of the blocks first
   */
  double[] flippedMaxima(FloatMatrix signs, Matrix known) {
    int rank = spectrum.rank();
    double[] maxima = new double[signs.columns()];
    for (Span run : Span.cut(maxima.length, STRIP)) {
      FloatMatrix sums = spectrum.blocks().times(signs.columnRange(run.from(), run.to()));
      List<FloatMatrix> flipped = new ArrayList<>();
      for (int flip = run.from(); flip < run.to(); flip++) {
        double mean = 0;
        for (int b = 0; b < signs.rows(); b++) {
          mean += (double) signs.get(b, flip) / signs.rows();
        }
        float[] sum = sums.columnRange(flip - run.from(), flip - run.from() + 1).data();
        for (int at = 0; at < sum.length; at++) {
          sum[at] -= (float) (mean * known.data()[at]);
        }
        flipped.add(new FloatMatrix(rank, rank, sum));
      }
      // A strip's filters and weights stay in the processor's cache for all these flips.
      for (Strip strip : strips) {
        for (int flip = run.from(); flip < run.to(); flip++) {
          maxima[flip] = Math.max(maxima[flip], peak(strip, flipped.get(flip - run.from())).score);
        }
      }
    }
    return maxima;
  }

  private Peak peak(Strip strip, FloatMatrix lagged) {
    lagged.times(strip.own, false, strip.turned.data());
    strip.partners.transposeTimes(strip.turned, scores);
    multiply(scores, strip.weights);
    int where = FloatMatrix.largest(scores, strip.weights.length);
    Span own = strip.span;
    return new Peak(
        chosen[where % own.to()], chosen[own.from() + where / own.to()], Math.abs(scores[where]));
  }

  private static void multiply(float[] values, float[] factors) {
    for (int at = 0; at < factors.length; at++) {
      values[at] *= factors[at];
    }
  }

  /**
   * The scanned filters that correlate with this one nearly as strongly as the best of them does.
   */
  private Matrix like(Matrix filter) {
    float[] alike = new float[chosen.length];
    filters.transposeTimes(throughReal(filter.toFloats()), alike);
    double least = TOO_ALIKE * Math.abs(alike[FloatMatrix.largest(alike, alike.length)]);
    int[] near =
        IntStream.range(0, alike.length).filter(i -> Math.abs(alike[i]) >= least).toArray();
    return filters.pickColumns(near).toDoubles();
  }

  /** R W. */
  private FloatMatrix throughReal(FloatMatrix some) {
    FloatMatrix mixed = some.columnRange(0, some.columns());
    double[] power = spectrum.power();
    for (int j = 0, at = 0; j < some.columns(); j++) {
      for (int i = 0; i < power.length; i++, at++) {
        mixed.data()[at] *= (float) power[i];
      }
    }
    return mixed;
  }

  private int[] cover(SiteFilters sites) {
    FloatMatrix all = sites.filters();
    int[] order = ArgSort.largest(sites.pseudoZ(), all.columns());
    int[] kept = new int[order.length];
    int count = 0;
    float[] alike = new float[0];
    for (Span run : Span.cut(order.length, STRIP)) {
      int before = count;
      int rows = before + run.length();
      System.arraycopy(order, run.from(), kept, before, run.length());
      FloatMatrix tried = all.pickColumns(Arrays.copyOf(kept, rows));
      alike = alike.length < rows * STRIP ? new float[2 * rows * STRIP] : alike;
      tried.transposeTimes(throughReal(tried.columnRange(before, rows)), alike);
      boolean[] dropped = new boolean[rows];
      for (int j = 0; j < run.length(); j++) {
        int i = before + j - 1;
        while (i >= 0 && (Math.abs(alike[j * rows + i]) < ALIKE || dropped[i])) {
          i--;
        }
        dropped[before + j] = i >= 0;
        if (i < 0) {
          kept[count++] = order[run.from() + j];
        }
      }
    }
    return Arrays.copyOf(kept, count);
  }
}
