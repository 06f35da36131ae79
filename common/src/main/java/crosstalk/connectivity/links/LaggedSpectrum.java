package crosstalk.connectivity.links;

import crosstalk.fault.InputException;
import crosstalk.fault.Words;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.signal.Complex;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A band's cross-spectrum R + iA, in coordinates in which R, with some loading, is the identity.
 * There a source's field is also its beamformer's filter. Independent sources add nothing to the
 * expected A, however they are mixed. Reversing a stretch of the recording in time flips the sign
 * of its part of A, and changes nothing else here.
 *
 * @param whitening the transform from the head's dimensions to these coordinates
 * @param loaded for each dimension, the square of the factor that leads back to the head's scale
 * @param power the diagonal of R, which is a diagonal matrix in these coordinates
 * @param coefficients a column for each frequency of each epoch
 * @param lagged A, the imaginary part of the cross-spectrum
 * @param blockLength how many epochs in a row are flipped together
 * @param blocks each block's part of A, as a column
 * @param variance of the lagged coherence of two unrelated signals
 */
record LaggedSpectrum(
    double[] hertz,
    Matrix whitening,
    double[] loaded,
    double[] power,
    Complex coefficients,
    Matrix lagged,
    int blockLength,
    FloatMatrix blocks,
    double variance) {
  /** The share of R's mean eigenvalue that is added to each. */
  private static final double LOADING = 0.1;

  /** An epoch's power is capped at this multiple of the median epoch's. */
  private static final double LOUDEST = 2;

  private static final int MOST_BLOCKS = 200;
  private static final int FEWEST_BLOCKS = 10;

  /** How many of the strongest dimensions are searched for rhythms that outlast an epoch. */
  private static final int WATCHED = 6;

  static LaggedSpectrum of(BandEpochs band) {
    double[] hertz = band.hertz();
    Complex weighted = weighted(band.epochs());
    int rank = weighted.rows();
    Matrix real = weighted.real().rowGram();
    real.addRowGram(weighted.imaginary());
    Eigen eigen = Eigen.of(real);
    double loading = LOADING * real.trace() / rank;
    if (!(loading > 0)) {
      throw new InputException(
          "The recording is flat from " + Words.number(hertz[0]) + " Hz on.",
          "Choose a band in which it has a signal.");
    }
    double[] loaded = Arrays.stream(eigen.values()).map(v -> Math.max(0, v) + loading).toArray();
    double[] power = Arrays.stream(loaded).map(v -> Math.max(1e-9, 1 - loading / v)).toArray();
    Matrix whitening = eigen.vectors().scaleColumns(j -> 1 / Math.sqrt(loaded[j])).transpose();
    Complex coefficients = weighted.map(whitening::times);
    int epochs = band.epochs().size();
    int length = independentLength(coefficients, epochs);
    FloatMatrix blocks = FloatMatrix.zeros(rank * rank, epochs / length);
    Matrix lagged = Matrix.zeros(rank, rank);
    double squares = 0;
    for (int b = 0; b < blocks.columns(); b++) {
      Matrix part = laggedPart(coefficients, epochs, b, length);
      lagged.add(1, part);
      System.arraycopy(part.toFloats().data(), 0, blocks.data(), b * rank * rank, rank * rank);
      for (double value : part.data()) {
        squares += value * value;
      }
    }
    double total = Arrays.stream(power).sum();
    double pairs = total * total - Arrays.stream(power).map(p -> p * p).sum();
    double variance = Math.max(1e-12, squares / pairs);
    return new LaggedSpectrum(
        hertz, whitening, loaded, power, coefficients, lagged, length, blocks, variance);
  }

  int rank() {
    return power.length;
  }

  /** Wᵀ R W. */
  Matrix real(Matrix filters) {
    return filters.scaleRows(i -> power[i]).transposeTimes(filters);
  }

  /** The cross-spectrum of some filters' signals at each frequency. */
  List<Complex> byFrequency(Matrix filters) {
    Complex signals = coefficients.map(filters::transposeTimes);
    List<Complex> all = new ArrayList<>();
    for (int bin : IntStream.range(0, hertz.length).toArray()) {
      Complex cross = Complex.zeros(filters.columns(), filters.columns());
      cross.addOwnCross(signals.map(part -> part.everyColumn(hertz.length, bin).transpose()));
      all.add(cross);
    }
    return all;
  }

  /** Im Σ x xᴴ over one block. The last block takes the epochs that are left over. */
  private static Matrix laggedPart(Complex signals, int epochs, int block, int length) {
    int bins = signals.columns() / epochs;
    int to = block + 1 == epochs / length ? epochs : (block + 1) * length;
    Complex own = signals.map(part -> part.columnRange(block * length * bins, to * bins));
    Matrix half = own.imaginary().timesTranspose(own.real());
    return half.minus(half.transpose());
  }

  /**
   * The block length at which blocks are independent. It doubles while neighbouring blocks are more
   * alike than blocks at large, and then once more, because a dependence that is too weak to detect
   * still narrows the null distribution.
   */
  private static int independentLength(Complex signals, int epochs) {
    Complex strongest = signals.map(part -> part.rowRange(0, Math.min(WATCHED, part.rows())));
    int length = (epochs + MOST_BLOCKS - 1) / MOST_BLOCKS;
    boolean agreed = false;
    while (epochs / (2 * length) >= FEWEST_BLOCKS) {
      boolean agree = neighboursAgree(strongest, epochs, length);
      if (!agree && !agreed) {
        break;
      }
      agreed = agree;
      length *= 2;
    }
    return length;
  }

  private static boolean neighboursAgree(Complex signals, int epochs, int length) {
    int count = epochs / length;
    List<Matrix> parts =
        IntStream.range(0, count).mapToObj(b -> laggedPart(signals, epochs, b, length)).toList();
    DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
    for (int i = 0; i < signals.rows(); i++) {
      for (int j = 0; j < i; j++) {
        double[] course = new double[count];
        for (int b = 0; b < count; b++) {
          course[b] = parts.get(b).get(i, j);
        }
        double mean = Arrays.stream(course).average().orElseThrow();
        double squares = 0;
        double products = 0;
        for (int b = 0; b < count; b++) {
          squares += (course[b] - mean) * (course[b] - mean);
          products += b == 0 ? 0 : (course[b] - mean) * (course[b - 1] - mean);
        }
        scores.accept(squares > 0 ? (products / squares + 1.0 / count) * Math.sqrt(count) : 0);
      }
    }
    return scores.getMax() > 2.7 || scores.getSum() > 2 * Math.sqrt((double) scores.getCount());
  }

  /**
   * A column for each frequency of each epoch. The spectrum's floor is levelled, so that a band's
   * low end does not drown the rest, and the loudest epochs are turned down.
   */
  private static Complex weighted(List<Complex> epochs) {
    int bins = epochs.get(0).rows();
    int rank = epochs.get(0).columns();
    Complex all = Complex.zeros(rank, bins * epochs.size());
    double[] sums = new double[epochs.size()];
    for (int e = 0; e < sums.length; e++) {
      all.real().setColumns(e * bins, epochs.get(e).real().transpose());
      all.imaginary().setColumns(e * bins, epochs.get(e).imaginary().transpose());
      for (int j = e * bins; j < (e + 1) * bins; j++) {
        sums[e] += all.real().dot(j, all.real(), j) + all.imaginary().dot(j, all.imaginary(), j);
      }
    }
    double most = LOUDEST * Percentile.median(sums);
    double[] weights = Arrays.stream(sums).map(sum -> sum > most ? most / sum : 1).toArray();
    double[] floors = new double[bins];
    for (int bin = 0; bin < bins; bin++) {
      double[] powers = new double[rank];
      for (int e = 0; e < sums.length; e++) {
        for (int i = 0; i < rank; i++) {
          double re = all.real().get(i, e * bins + bin);
          double im = all.imaginary().get(i, e * bins + bin);
          powers[i] += weights[e] * (re * re + im * im);
        }
      }
      floors[bin] = Percentile.median(powers);
    }
    // A bin that a filter has emptied must stay empty.
    double least = 0.3 * Percentile.median(floors) + Double.MIN_NORMAL;
    IntToDoubleFunction scale =
        j -> Math.sqrt(weights[j / bins] / Math.max(least, floors[j % bins]));
    return all.map(part -> part.scaleColumns(scale));
  }
}
