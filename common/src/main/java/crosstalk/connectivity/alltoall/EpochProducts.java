package crosstalk.connectivity.alltoall;

import crosstalk.fault.InputException;
import crosstalk.fault.Limits;
import crosstalk.fault.Setting;
import crosstalk.fault.Words;
import crosstalk.linalg.FloatMatrix;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.CovarianceSum;
import crosstalk.recording.EpochStream;
import crosstalk.signal.Band;
import crosstalk.signal.Complex;
import crosstalk.signal.Multitaper;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Each epoch's covariance or cross-spectrum, so that epochs can be permuted between the conditions.
 *
 * @param packed a column per epoch: the real part on and above the diagonal, then any imaginary
 *     part above it
 */
public record EpochProducts(int channels, FloatMatrix packed) {
  /**
   * What is summed: over all frequencies if there is no band, and with the imaginary part for
   * coherence.
   */
  public record Kind(List<Band> band, boolean coherence) implements Serializable {
    public String measure() {
      return coherence ? "coherence" : "correlation";
    }

    /** Refuses epochs that are too short or too coarsely sampled for the band. */
    public void requireResolved(String file, int length, double rate) {
      for (Band one : band) {
        if (one.high() > rate / 2
            || one.bins(length, rate).length() == 0
            || length < Multitaper.FEWEST_SAMPLES) {
          throw InputException.in(
              file,
              Words.format(
                  "gives epochs of %,d samples at %s Hz, which do not resolve the band %s",
                  length, Words.number(rate), one.described()),
              "Lengthen "
                  + Setting.EPOCH_LENGTH
                  + ", widen the band, or keep it under half the sampling rate.");
        }
      }
    }

    /** From one epoch's samples to their covariance, or their cross-spectrum in the band. */
    private Function<Matrix, Complex> products(int length, double rate) {
      if (band.isEmpty()) {
        return EpochProducts::covariance;
      }
      Multitaper tapers = new Multitaper(length);
      Span bins = band.get(0).bins(length, rate);
      return samples -> crossSpectrum(tapers.spectra(samples, bins, false));
    }

    /** The independent real samples in some epochs. Tapers widen a band by their own width. */
    long samples(EpochStream stream) {
      int length = stream.epochs().get(0).length();
      long each = length - 1L;
      for (Band one : band) {
        int bins = one.bins(length, stream.recording().rate()).length();
        each = Math.min(each, 2L * (bins + new Multitaper(length).tapers() - 1));
      }
      return each * stream.epochs().size();
    }
  }

  /** Each epoch loses its own mean. The mixing has a row per channel. */
  public static EpochProducts of(EpochStream epochs, Matrix mixing, Kind kind) {
    int size = mixing.columns();
    int length = epochs.epochs().get(0).length();
    int rows = kind.coherence ? size * size : size * (size + 1) / 2;
    Limits.checkMemory(
        epochs.recording().name() + ", with a covariance for each epoch,",
        12L * rows * epochs.epochs().size());
    FloatMatrix packed = FloatMatrix.zeros(rows, epochs.epochs().size());
    Function<Matrix, Complex> ofEpoch = kind.products(length, epochs.recording().rate());
    AtomicInteger done = new AtomicInteger();
    epochs.forEach(
        mixing,
        epoch -> {
          Complex products = ofEpoch.apply(epoch.raw());
          int at = rows * done.getAndIncrement();
          for (int part = 0; part < (kind.coherence ? 2 : 1); part++) {
            Matrix values = part == 0 ? products.real() : products.imaginary();
            for (int j = 0; j < size; j++) {
              for (int i = 0; i + part <= j; i++) {
                packed.data()[at++] = (float) values.get(i, j);
              }
            }
          }
        });
    return new EpochProducts(size, packed);
  }

  public int count() {
    return packed.columns();
  }

  /** Multiplies each channel by its factor, in place. */
  public void scale(double[] factors) {
    int at = 0;
    for (int epoch = 0; epoch < count(); epoch++) {
      for (int part = 0; at < (epoch + 1) * packed.rows(); part++) {
        for (int j = 0; j < channels; j++) {
          for (int i = 0; i + part <= j; i++) {
            packed.data()[at++] *= (float) (factors[i] * factors[j]);
          }
        }
      }
    }
  }

  public EpochProducts followedBy(EpochProducts more) {
    return new EpochProducts(channels, FloatMatrix.sideBySide(List.of(packed, more.packed)));
  }

  /** The epochs' numbers in a random order. */
  public int[] shuffled(RandomGenerator random) {
    int[] order = IntStream.range(0, count()).toArray();
    for (int i = 1; i < order.length; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  Complex mean() {
    return mean(IntStream.range(0, count()).toArray(), new Span(0, count()));
  }

  /** The mean of the epochs in a range of a permutation. Their order within it changes no bit. */
  public Complex mean(int[] order, Span places) {
    double[] sum = new double[packed.rows()];
    for (int epoch : Arrays.stream(order, places.from(), places.to()).sorted().toArray()) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += packed.data()[epoch * sum.length + i];
      }
    }
    int lagged = sum.length > channels * (channels + 1) / 2 ? channels : 0;
    Complex mean = new Complex(Matrix.zeros(channels, channels), Matrix.zeros(lagged, lagged));
    for (int part = 0, at = 0; at < sum.length; part++) {
      Matrix values = part == 0 ? mean.real() : mean.imaginary();
      for (int j = 0; j < channels; j++) {
        for (int i = 0; i + part <= j; i++, at++) {
          values.set(i, j, sum[at] / places.length());
          values.set(j, i, part == 0 ? values.get(i, j) : -values.get(i, j));
        }
      }
    }
    return mean;
  }

  private static Complex covariance(Matrix samples) {
    CovarianceSum sum = new CovarianceSum(samples.columns());
    sum.add(samples);
    return new Complex(sum.covariance(), Matrix.zeros(0, 0));
  }

  private static Complex crossSpectrum(Complex spectra) {
    Complex products = Complex.zeros(spectra.columns(), spectra.columns());
    products.addCross(spectra, spectra);
    return products;
  }
}
