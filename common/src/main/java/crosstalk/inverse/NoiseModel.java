package crosstalk.inverse;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Noise covariances for a subject who has no covariance file. */
public final class NoiseModel {
  private NoiseModel() {}

  /**
   * Independent noise on the MEG and EEG channels among these, at MNE-Python's ad hoc levels: 5
   * fT/cm, 20 fT and 0.2 µV.
   */
  public static Covariance assumed(List<Channel> all) {
    List<Channel> channels = all.stream().filter(channel -> channel.type().isPresent()).toList();
    double[] deviations = channels.stream().mapToDouble(NoiseModel::assumedDeviation).toArray();
    Matrix values =
        Matrix.identity(deviations.length).scaleColumns(j -> deviations[j] * deviations[j]);
    return new Covariance(
        channels.stream().map(Channel::name).toList(), values, List.of(), List.of(), 0);
  }

  private static double assumedDeviation(Channel channel) {
    return switch (channel.type().orElseThrow()) {
      case GRAD -> 5e-13;
      case MAG -> 2e-14;
      case EEG -> 2e-7;
    };
  }

  /** For each channel, the mean variance of the channels of its type. */
  static double[] typeVariances(Matrix covariance, List<Channel> channels) {
    double[] means = new double[channels.size()];
    for (SensorType type : SensorType.values()) {
      int[] own =
          IntStream.range(0, means.length)
              .filter(i -> channels.get(i).type().orElseThrow() == type)
              .toArray();
      double mean = Arrays.stream(own).mapToDouble(i -> covariance.get(i, i)).sum() / own.length;
      Arrays.stream(own).forEach(i -> means[i] = mean);
    }
    return means;
  }

  /**
   * Shrinks a sample covariance towards a multiple of the identity, for MEG and EEG apart, with
   * sensor types on one scale, and within its own subspace, so that it keeps its rank.
   *
   * @param shrinkage from 0 to 1; empty for the oracle approximation of Chen, Wiesel, Eldar and
   *     Hero
   */
  public static Matrix shrunk(
      Matrix sample, List<Channel> channels, long samples, OptionalDouble shrinkage) {
    List<SensorType> types = channels.stream().map(c -> c.type().orElseThrow()).toList();
    double[] variances = typeVariances(sample, channels);
    Matrix shrunk = Matrix.zeros(sample.rows(), sample.rows());
    for (Modality modality : Modality.values()) {
      int[] places =
          IntStream.range(0, types.size())
              .filter(i -> types.get(i).modality() == modality)
              .toArray();
      if (places.length == 0) {
        continue;
      }
      double[] scale = Arrays.stream(places).mapToDouble(i -> Math.sqrt(variances[i])).toArray();
      Matrix own = sample.pick(places, places);
      Eigen whole =
          Eigen.of(
              Matrix.of(own.rows(), own.rows(), (i, j) -> own.get(i, j) / (scale[i] * scale[j])));
      List<SensorType> ownTypes = Arrays.stream(places).mapToObj(types::get).toList();
      Eigen eigen = whole.first(NoiseRank.of(whole.values(), own, ownTypes));
      double mean = Arrays.stream(eigen.values()).average().orElse(0);
      double share = shrinkage.orElseGet(() -> oracle(eigen.values(), samples));
      Matrix block = eigen.apply(value -> (1 - share) * value + share * mean);
      for (int k = 0; k < block.data().length; k++) {
        int i = k % places.length;
        int j = k / places.length;
        shrunk.set(places[i], places[j], scale[i] * block.get(i, j) * scale[j]);
      }
    }
    return shrunk;
  }

  private static double oracle(double[] values, long samples) {
    double size = values.length;
    double trace = Arrays.stream(values).sum();
    double squares = Arrays.stream(values).map(value -> value * value).sum();
    double spread = (samples + 1 - 2 / size) * (squares - trace * trace / size);
    return spread > 0 ? Math.min(1, ((1 - 2 / size) * squares + trace * trace) / spread) : 1;
  }
}
