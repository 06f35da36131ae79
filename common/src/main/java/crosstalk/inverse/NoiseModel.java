package crosstalk.inverse;

import static java.util.Objects.requireNonNull;

import crosstalk.linalg.Eigen;
import crosstalk.linalg.Matrix;
import crosstalk.sensors.Channel;
import crosstalk.sensors.Covariance;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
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
    double[] deviations =
        channels.stream()
            .mapToDouble(
                channel ->
                    switch (channel.type().orElseThrow()) {
                      case GRAD -> 5e-13;
                      case MAG -> 2e-14;
                      case EEG -> 2e-7;
                    })
            .toArray();
    return new Covariance(
        channels.stream().map(Channel::name).toList(),
        Matrix.of(
            deviations.length,
            deviations.length,
            (i, j) -> i == j ? deviations[i] * deviations[i] : 0),
        List.of(),
        List.of(),
        0);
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
    Function<Integer, SensorType> type = i -> channels.get(i).type().orElseThrow();
    Map<SensorType, Double> variances =
        IntStream.range(0, channels.size())
            .boxed()
            .collect(
                Collectors.groupingBy(type, Collectors.averagingDouble(i -> sample.get(i, i))));
    Matrix shrunk = Matrix.zeros(sample.rows(), sample.rows());
    for (Modality modality : Modality.values()) {
      int[] places =
          IntStream.range(0, channels.size())
              .filter(i -> type.apply(i).modality() == modality)
              .toArray();
      if (places.length == 0) {
        continue;
      }
      double[] scale =
          Arrays.stream(places)
              .mapToDouble(i -> Math.sqrt(requireNonNull(variances.get(type.apply(i)))))
              .toArray();
      Eigen whole =
          Eigen.of(
              Matrix.of(
                  places.length,
                  places.length,
                  (i, j) -> sample.get(places[i], places[j]) / (scale[i] * scale[j])));
      Eigen eigen =
          whole.first(
              NoiseRank.of(
                  whole.values(),
                  sample.pick(places, places),
                  Arrays.stream(places).boxed().map(type).toList()));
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
