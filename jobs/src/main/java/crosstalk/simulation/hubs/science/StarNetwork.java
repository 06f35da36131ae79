package crosstalk.simulation.hubs.science;

import crosstalk.linalg.Matrix;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Patches that each carry a sine wave, and a hub that carries the sum of those waves, delayed.
 *
 * @param hub its vertices on the template grid
 * @param centre the hub's middle vertex
 * @param noise the deviation of every other source's white noise, over that of a sine wave
 */
public record StarNetwork(int[] hub, int centre, List<Spoke> spokes, double noise) {
  /**
   * A patch that drives the hub.
   *
   * @param frequency in hertz
   * @param delay in seconds
   */
  public record Spoke(int[] vertices, double frequency, double delay) {}

  public StarNetwork withNoise(double other) {
    return new StarNetwork(hub, centre, spokes, other);
  }

  /** The spokes' vertices, and last the hub's. */
  public List<int[]> patches() {
    return Stream.concat(spokes.stream().map(Spoke::vertices), Stream.<int[]>of(hub)).toList();
  }

  /**
   * One epoch's waves after the baseline, of amplitude one and with fresh phases: a column for each
   * of {@link #patches}.
   */
  Matrix waves(StarEpochs epochs, RandomGenerator random) {
    int last = spokes.size();
    Matrix waves = Matrix.zeros(epochs.signal(), last + 1);
    for (int k = 0; k < spokes.size(); k++) {
      double phase = random.nextDouble(2 * Math.PI);
      double speed = 2 * Math.PI * spokes.get(k).frequency;
      for (int t = 0; t < waves.rows(); t++) {
        double angle = phase + speed * t / epochs.rate();
        waves.set(t, k, Math.sin(angle));
        waves.set(t, last, waves.get(t, last) + Math.sin(angle - speed * spokes.get(k).delay));
      }
    }
    return waves;
  }

  /** The variance of a source outside the patches; a sine wave's is one half. */
  double noiseVariance() {
    return noise * noise / 2;
  }
}
