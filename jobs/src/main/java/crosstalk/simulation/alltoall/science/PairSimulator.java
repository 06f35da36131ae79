package crosstalk.simulation.alltoall.science;

import crosstalk.connectivity.alltoall.ConditionCovariance;
import crosstalk.connectivity.alltoall.EpochProducts;
import crosstalk.connectivity.alltoall.Lattice;
import crosstalk.connectivity.alltoall.LocalTiles;
import crosstalk.connectivity.alltoall.PairCluster;
import crosstalk.connectivity.alltoall.PairClustering;
import crosstalk.connectivity.alltoall.PairContrast;
import crosstalk.connectivity.alltoall.PairSettings;
import crosstalk.connectivity.alltoall.VoxelFields;
import crosstalk.connectivity.alltoall.VoxelPairs;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.statistics.SampleCovariance;
import crosstalk.statistics.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A head on which two dipoles, correlated in one condition, are looked for among all voxel pairs.
 *
 * @param recorded epochs of real noise, or none
 * @param background their mean covariance, or that of simulated background activity
 */
public record PairSimulator(
    VoxelFields fields, DipolePlaces places, List<EpochProducts> recorded, Matrix background) {
  /** A cluster is a hit if its distances to the two dipoles add up to less than this, in metres. */
  private static final double HIT = 0.02;

  /** The paper's 250 epochs of 1.25 s, with 40 Hz of signal. */
  private static final int BACKGROUND_SAMPLES = 25_000;

  /** The share of the simulated background's power that is the sensors' own. */
  private static final double SENSOR_NOISE = 0.1;

  /**
   * The clusters at one smoothing (as {@link PairSettings#fwhm}) among the top so many pairs.
   *
   * @param sign of the strongest cluster that hits, where 1 is right; 0 if none does
   */
  public record Score(double smoothing, int top, int sign, int falsePositives) {
    public boolean hit() {
      return sign != 0;
    }
  }

  /**
   * The scores of one case, whose dipoles lie in the first and the second voxel.
   *
   * @param leadfield the correlation that the two fields really have
   */
  public record Outcome(int first, int second, double leadfield, List<Score> scores) {
    /** Between the two dipoles, in metres. */
    public double distance(Lattice lattice) {
      return lattice.position(first).distance(lattice.position(second));
    }
  }

  /** A case's two voxels and its contrast. */
  public record Planted(int first, int second, double leadfield, PairContrast contrast) {}

  /** Independent dipoles at all places, and white noise. */
  public static Matrix simulatedBackground(DipolePlaces places) {
    Matrix brain = places.fields().rowGram();
    Matrix total = brain.scaleColumns(j -> 1 - SENSOR_NOISE);
    total.add(SENSOR_NOISE * brain.trace() / brain.rows(), Matrix.identity(brain.rows()));
    return total;
  }

  /** Cases that differ only in noise, amplitude, samples or filters have the same dipoles. */
  public Planted plant(PairCase settings, long seed, int repeat) {
    SplittableRandom random =
        Seeds.stream(
            seed,
            Math.round(1e3 * settings.correlation()),
            Math.round(1e3 * settings.leadfield()),
            Math.round(1e3 * settings.snr()),
            repeat);
    int[] pair = places.draw(settings.leadfield(), random);
    Matrix lead = places.fields().pick(IntStream.range(0, background.rows()).toArray(), pair);
    double leadfield = DipolePlaces.correlationsOf(lead).get(0, 1);
    List<ConditionCovariance> conditions =
        covariances(settings, lead, random).stream().map(ConditionCovariance::of).toList();
    PairSettings analysis = new PairSettings(settings.filters(), 0, PairSettings.ADAPTIVE, 1);
    PairContrast contrast =
        new PairContrast(fields, conditions.get(0), conditions.get(1), analysis, new LocalTiles());
    return new Planted(places.voxels()[pair[0]], places.voxels()[pair[1]], leadfield, contrast);
  }

  public Outcome score(
      Planted planted, PairClustering clustering, double[] smoothings, int[] tops) {
    Lattice lattice = fields.lattice();
    Vector3D first = lattice.position(planted.first);
    Vector3D second = lattice.position(planted.second);
    List<Score> scores = new ArrayList<>();
    for (double smoothing : smoothings) {
      VoxelPairs strongest =
          planted.contrast.strongest(smoothing, Arrays.stream(tops).max().orElseThrow());
      for (int top : tops) {
        List<PairCluster> clusters =
            planted.contrast.signed(clustering.clusters(strongest.head(top)));
        // Sums of exactly 20 mm occur on some grids, and rounding must not decide them.
        Predicate<PairCluster> hits =
            one -> one.distance(lattice, first) + one.distance(lattice, second) < HIT - 1e-6;
        int sign = clusters.stream().filter(hits).findFirst().map(PairCluster::sign).orElse(0);
        scores.add(new Score(smoothing, top, sign, clusters.size() - Math.abs(sign)));
      }
    }
    return new Outcome(planted.first, planted.second, planted.leadfield, scores);
  }

  /** L Q Lᵀ plus noise with the norm of k I, where k = ‖L Lᵀ‖ / SNR; active and then control. */
  List<Matrix> covariances(PairCase settings, Matrix lead, RandomGenerator random) {
    int size = lead.rows();
    double level = norm(lead.rowGram()) / settings.snr();
    boolean white = settings.noise() == PairCase.Noise.WHITE;
    List<Matrix> noises =
        white ? List.of(Matrix.identity(size), Matrix.identity(size)) : halves(random);
    double scale = white ? level : level * Math.sqrt(size) / norm(background);
    Matrix seen = lead;
    if (!white && !recorded.isEmpty()) {
      // The recording's cleaning would project the dipoles' fields too.
      Matrix subspace = ConditionCovariance.of(background).subspace().vectors();
      seen = subspace.times(subspace.transposeTimes(lead));
    }
    List<Matrix> both = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      double power = side == 0 ? 1 : settings.amplitude() * settings.amplitude();
      double shared = side == 0 ? settings.correlation() : 0;
      Matrix exact =
          seen.times(Matrix.of(2, 2, (i, j) -> i == j ? power : shared)).timesTranspose(seen);
      exact.add(scale, noises.get(side));
      both.add(
          settings.samples() == 0
              ? exact
              : SampleCovariance.draw(exact, Math.max(2 * size, settings.samples()), random));
    }
    return both;
  }

  private List<Matrix> halves(RandomGenerator random) {
    if (recorded.isEmpty()) {
      return List.of(
          SampleCovariance.draw(background, BACKGROUND_SAMPLES, random),
          SampleCovariance.draw(background, BACKGROUND_SAMPLES, random));
    }
    EpochProducts epochs = recorded.get(0);
    int[] order = epochs.shuffled(random);
    int half = order.length / 2;
    return List.of(
        epochs.mean(order, new Span(0, half)).real(),
        epochs.mean(order, new Span(half, 2 * half)).real());
  }

  private static double norm(Matrix matrix) {
    return Math.sqrt(Arrays.stream(matrix.data()).map(value -> value * value).sum());
  }
}
