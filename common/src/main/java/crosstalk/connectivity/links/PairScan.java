package crosstalk.connectivity.links;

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

  private final LaggedSpectrum spectrum;
  private final int[] chosen;
  private final FloatMatrix filters;
  private final List<Span> strips;
  private final List<FloatMatrix> heads = new ArrayList<>();
  private final List<FloatMatrix> columns = new ArrayList<>();
  private final List<float[]> weights = new ArrayList<>();

  // Buffers
  private final List<FloatMatrix> turned = new ArrayList<>();
  private final float[] scores;

  PairScan(LaggedSpectrum spectrum, SiteFilters sites) {
    this.spectrum = spectrum;
    chosen = cover(sites);
    filters = sites.filters().pickColumns(chosen);
    strips = Span.cutEvenly(filters.columns(), STRIP);
    scores = new float[filters.columns() * STRIP];
    for (Span strip : strips) {
      FloatMatrix head = filters.columnRange(0, strip.to());
      FloatMatrix own = filters.columnRange(strip.from(), strip.to());
      float[] weight = new float[strip.to() * strip.length()];
      head.transposeTimes(throughReal(own), weight);
      for (int at = 0; at < weight.length; at++) {
        weight[at] = weight(weight[at]);
      }
      heads.add(head);
      columns.add(own);
      turned.add(FloatMatrix.zeros(own.rows(), own.columns()));
      weights.add(weight);
    }
  }

  /** What turns an imaginary coherency into a lagged coherence (Pascual-Marqui). */
  private static float weight(float real) {
    return Math.abs(real) < TOO_ALIKE ? 1 / (float) Math.sqrt(1 - real * real) : 0;
  }

  private int size() {
    return filters.columns();
  }

  Peak peak(Matrix lagged) {
    FloatMatrix floats = lagged.toFloats();
    Peak best = new Peak(chosen[0], chosen[0], 0);
    for (int s = 0; s < strips.size(); s++) {
      Peak own = peak(s, floats);
      best = own.score > best.score ? own : best;
    }
    return best;
  }

  /** The largest score among the pairs whose signals are like those of two given filters. */
  double near(Matrix lagged, Matrix ends) {
    Matrix first = like(ends.columnRange(0, 1));
    Matrix second = like(ends.columnRange(1, 2));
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
  double[] chance(FloatMatrix signs, Matrix known) {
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
      for (int s = 0; s < strips.size(); s++) {
        for (int flip = run.from(); flip < run.to(); flip++) {
          maxima[flip] = Math.max(maxima[flip], peak(s, flipped.get(flip - run.from())).score);
        }
      }
    }
    return maxima;
  }

  private Peak peak(int strip, FloatMatrix lagged) {
    lagged.times(columns.get(strip), false, turned.get(strip).data());
    heads.get(strip).transposeTimes(turned.get(strip), scores);
    float[] weight = weights.get(strip);
    multiply(scores, weight);
    int where = FloatMatrix.largest(scores, weight.length);
    Span own = strips.get(strip);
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
    float[] alike = new float[size()];
    filters.transposeTimes(throughReal(filter.toFloats()), alike);
    double most = IntStream.range(0, size()).mapToDouble(i -> Math.abs(alike[i])).max().orElse(0);
    return filters
        .pickColumns(
            IntStream.range(0, size())
                .filter(i -> Math.abs(alike[i]) >= TOO_ALIKE * most)
                .toArray())
        .toDoubles();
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
    double[] loudness = new double[all.columns()];
    Arrays.setAll(loudness, sites::pseudoZ);
    int[] order = ArgSort.largest(loudness, loudness.length);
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
