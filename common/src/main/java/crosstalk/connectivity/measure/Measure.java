package crosstalk.connectivity.measure;

import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.signal.Band;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** A measure of coupling between two signals, or between two parcels of several. */
public interface Measure {
  /**
   * Some seeds against some targets, in a band.
   *
   * @param forMaps whether the targets are only looked at from the seeds, so that no pair needs a
   *     second direction
   * @param components so many consecutive signals belong to one parcel
   */
  record Pairing(
      Nodes seeds, Nodes targets, Band band, Sampling sampling, boolean forMaps, int components) {
    /** Of single signals. */
    public Pairing(Nodes seeds, Nodes targets, Band band, Sampling sampling, boolean forMaps) {
      this(seeds, targets, band, sampling, forMaps, 1);
    }

    /** Of so many parcels with each other. */
    public static Pairing among(int parcels, Nodes signals, Band band, Sampling sampling) {
      return new Pairing(signals, signals, band, sampling, false, signals.size() / parcels);
    }

    public Span bins() {
      return sampling.bins(band);
    }

    Matrix zeros() {
      return Matrix.zeros(seeds.size(), targets.size());
    }
  }

  /** The running sums of one pairing. */
  interface Accumulator {
    void add(Signals seeds, Signals targets);

    /** A row per seed, a column per target. */
    Matrix result();
  }

  /** The name of the enum constant that implements it. */
  String name();

  /** Its name on the command line. */
  default String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Accumulator start(Pairing pairing);

  /**
   * Its result as read from another measure's accumulator, if that keeps the sums that it needs.
   */
  default Optional<Supplier<Matrix>> readFrom(Accumulator other) {
    return Optional.empty();
  }

  /**
   * Its approximate value for two signals that are mere mixtures of independent sources, and so
   * have this correlation at lag zero. At 1, that is a matrix's diagonal.
   */
  double underLeakage(double correlation);

  /** How many running sums a pair needs, which bounds how many pairs are taken at once. */
  default int sumsPerPair(int bins) {
    return 2;
  }

  /**
   * Whether it reads the band-passed signal itself, which needs more samples than its phase and
   * envelope.
   */
  default boolean needsWaveform() {
    return false;
  }

  /**
   * Whether its expected value depends on how many epochs it pools. That of a mean over epochs does
   * not, and nor does that of an unbiased estimate.
   */
  default boolean isBiasedByAmount() {
    return true;
  }

  /** Whether it takes out a bias in a way that holds for independent epochs alone. */
  default boolean needsIndependentEpochs() {
    return false;
  }

  /** Refuses epochs that it cannot work on. */
  default void check(Band band, Sampling sampling, int epochs) {}

  /** Whether it tells a flow from row to column from one the other way. */
  default boolean isDirected() {
    return false;
  }

  /** Whether it is a net flow, which the other way is the same with the other sign. */
  default boolean isAntisymmetric() {
    return false;
  }

  /** Whether it takes several signals of each parcel together, where the extraction gives them. */
  default boolean isMultivariate() {
    return false;
  }

  /** Whether it gives seed maps, and can be taken before a parcel's sources are summarised. */
  default boolean hasSourceForm() {
    return !isJoint() && !isMultivariate() && !isDirected();
  }

  /** Whether a single epoch gives a network, with strengths and a tree. */
  default boolean hasEpochForm() {
    return !isMultivariate() && !isDirected();
  }

  /**
   * An accumulator's result among parcels, with the stated diagonal, and symmetric unless directed.
   */
  default Matrix network(Matrix found) {
    Matrix.Entries edge =
        isDirected() ? found::get : (i, j) -> (found.get(i, j) + found.get(j, i)) / 2;
    return Matrix.of(
        found.rows(), found.rows(), (i, j) -> i == j ? underLeakage(1) : edge.at(i, j));
  }

  /**
   * Whether it changes all parcels' signals together, by {@link #unmix}, and so has no form for
   * sources.
   */
  default boolean isJoint() {
    return false;
  }

  /** Takes the parcels and the data's covariance in the band. */
  default Nodes unmix(Nodes parcels, Matrix covariance) {
    return parcels;
  }
}
