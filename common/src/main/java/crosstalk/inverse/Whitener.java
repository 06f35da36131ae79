package crosstalk.inverse;

import crosstalk.fault.InputException;
import crosstalk.fault.Setting;
import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Svd;
import crosstalk.sensors.Modality;
import crosstalk.sensors.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Projects the data and turns their noise white, in as many dimensions as the noise has. MEG and
 * EEG are whitened apart, as in MNE-Python.
 *
 * @param matrix a row per dimension, a column per chosen channel
 */
public record Whitener(Matrix matrix, List<Rank> ranks) {
  /** A negative eigenvalue beyond this share of the largest is too big for rounding error. */
  private static final double INDEFINITE = 1e-4;

  /** The dimensions that a modality's noise has, and how many of them are used. */
  public record Rank(Modality modality, int measured, int used) {
    /** The dimensions that are used of one modality; 0 if it has no sensors. */
    public static int usedBy(List<Rank> ranks, Modality modality) {
      return ranks.stream()
          .filter(rank -> rank.modality == modality)
          .mapToInt(rank -> rank.used)
          .sum();
    }
  }

  /** The file's name is for messages. */
  public static Whitener make(ChannelChoice choice, InverseSettings settings, String file) {
    try {
      return make(choice, settings);
    } catch (InputException e) {
      throw e.about(file);
    }
  }

  private static Whitener make(ChannelChoice choice, InverseSettings settings) {
    Matrix projector =
        Projection.projector(choice.noise().projections(), choice.noise().channels());
    Matrix noise = projector.times(choice.noise().values()).times(projector);
    int size = noise.rows();
    Matrix filters = Matrix.zeros(size, size);
    List<Rank> ranks = new ArrayList<>();
    int count = 0;
    for (Modality modality : Modality.values()) {
      int[] places = choice.where(type -> type.modality() == modality);
      if (places.length == 0) {
        continue;
      }
      double[] scale = scales(choice, places);
      Matrix own = noise.pick(places, places);
      Eigen eigen = Eigen.of(own.scaleRows(i -> scale[i]).scaleColumns(j -> scale[j]));
      int measured = measure(eigen.values(), modality);
      int stated = settings.statedRank(modality);
      Matrix block = filters(eigen, scale, measured);
      int used = stated > 0 ? Math.min(stated, measured) : measured;
      if (used < measured) {
        block = strongest(block, used);
      }
      for (int j = 0; j < used; j++, count++) {
        for (int i = 0; i < places.length; i++) {
          filters.set(places[i], count, block.get(i, j));
        }
      }
      ranks.add(new Rank(modality, measured, used));
    }
    return new Whitener(
        filters.columnRange(0, count).transposeTimes(projector), List.copyOf(ranks));
  }

  public int rank() {
    return matrix.rows();
  }

  /** For each channel, one over its type's root-mean-square noise, so that units do not matter. */
  private static double[] scales(ChannelChoice choice, int[] places) {
    double[] variances = NoiseModel.typeVariances(choice.noise().values(), choice.channels());
    for (int i : places) {
      if (!(variances[i] > 1e-200 && variances[i] < 1e200)) {
        throw new InputException(
            "the " + choice.type(i).label() + " channels have a variance of " + variances[i] + ".",
            "Estimate the covariance again, or leave them out with " + Setting.CHANNELS + ".");
      }
    }
    return Arrays.stream(places).mapToDouble(i -> 1 / Math.sqrt(variances[i])).toArray();
  }

  private static int measure(double[] values, Modality modality) {
    if (!(values[0] > 1e-12)) {
      throw new InputException(
          "no " + modality + " noise is left after the projectors and the average reference.",
          "Use more channels, or leave these out with " + Setting.CHANNELS + ".");
    }
    if (!(values[values.length - 1] > -INDEFINITE * values[0])) {
      throw new InputException(
          "the " + modality + " part is no covariance: it has negative eigenvalues.",
          "Estimate the covariance again.");
    }
    return NoiseRank.of(values);
  }

  /**
   * Whitening filters as columns. They are found on a common scale, for accuracy, and then made
   * blind to the covariance's null space in the sensors' own units: that is the pseudo-inverse that
   * MNE-Python takes, and it matters when the gain has a part outside the noise's subspace.
   */
  private static Matrix filters(Eigen eigen, double[] scale, int rank) {
    Matrix unscaled = eigen.vectors().scaleRows(i -> scale[i]);
    Matrix filters =
        unscaled.columnRange(0, rank).scaleColumns(j -> 1 / Math.sqrt(eigen.values()[j]));
    Matrix blind = Svd.of(unscaled.columnRange(rank, scale.length)).u();
    return filters.minus(blind.times(blind.transposeTimes(filters)));
  }

  /**
   * The filters of the strongest noise directions, in the sensors' own units: the shortest ones.
   */
  private static Matrix strongest(Matrix filters, int count) {
    Svd svd = Svd.of(filters);
    return svd.u()
        .scaleColumns(j -> svd.values()[j])
        .columnRange(filters.columns() - count, filters.columns());
  }
}
