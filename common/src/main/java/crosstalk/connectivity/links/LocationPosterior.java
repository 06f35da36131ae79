package crosstalk.connectivity.links;

import crosstalk.geometry.Points;
import crosstalk.statistics.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The sources at which an end may be, the likeliest first, and their probabilities. */
record LocationPosterior(int[] sources, double[] probabilities) {
  /** The probability that the true place lies within a radius, before the head's error is added. */
  private static final double HELD = 0.95;

  /**
   * How many standard deviations of the head's error are added to a radius. They also cover the
   * error of morphing to the template.
   */
  static final double MARGIN = 3;

  /** A source is a patch of about this radius, in metres, and may reach into a further parcel. */
  private static final double TOUCH = 0.004;

  /** A parcel with less of the probability is not named. */
  private static final double PLAUSIBLE = 0.1;

  /** The sources that are tried as the centre, and that vote for the parcels about them. */
  private static final int LEADING = 60;

  /** From the logarithms of the likelihoods. */
  static LocationPosterior of(int[] sources, double[] evidence) {
    double best = Arrays.stream(evidence).max().orElseThrow();
    double[] weights = Arrays.stream(evidence).map(value -> Math.exp(value - best)).toArray();
    int[] order =
        Arrays.stream(ArgSort.largest(weights, weights.length))
            .filter(i -> weights[i] > 1e-4)
            .toArray();
    double total = Arrays.stream(order).mapToDouble(i -> weights[i]).sum();
    return new LocationPosterior(
        Arrays.stream(order).map(i -> sources[i]).toArray(),
        Arrays.stream(order).mapToDouble(i -> weights[i] / total).toArray());
  }

  /**
   * The likeliest parcel, the source in it that is nearest to the end on average, and the radius.
   *
   * @param parcelOf each source's parcel, or {@link Link.End#NO_PARCEL}
   */
  Link.End end(Sites sites, int[] parcelOf, double headError) {
    Points positions = sites.positions();
    double[] shares = shares(sites, parcelOf);
    double least =
        Math.max(PLAUSIBLE / 4, Math.min(PLAUSIBLE, Arrays.stream(shares).max().orElse(0) / 2));
    int[] parcels =
        Arrays.stream(ArgSort.largest(shares, shares.length))
            .filter(parcel -> shares[parcel] >= least)
            .toArray();
    double[] mean = new double[3];
    for (int i = 0; i < sources.length; i++) {
      for (int axis = 0; axis < 3; axis++) {
        mean[axis] += probabilities[i] * positions.coordinate(sources[i], axis);
      }
    }
    Vector3D expected = new Vector3D(mean);
    IntStream around = Arrays.stream(sources).limit(LEADING).flatMap(sites::around);
    IntStream candidates =
        IntStream.concat(Arrays.stream(sources), around)
            .filter(source -> parcels.length == 0 || parcelOf[source] == parcels[0])
            .limit(LEADING);
    int centre = Ranking.argMin(candidates, source -> positions.get(source).distanceSq(expected));
    return new Link.End(
        centre,
        reach(positions, centre) + MARGIN * headError,
        parcels,
        parcels.length > 0 ? shares[parcels[0]] : 0);
  }

  /** For each parcel, the probability that the end's patch touches it. */
  private double[] shares(Sites sites, int[] parcelOf) {
    int count = 1 + Arrays.stream(parcelOf).max().orElseThrow();
    double[] shares = new double[count];
    for (int i = 0; i < sources.length; i++) {
      int source = sources[i];
      if (parcelOf[source] != Link.End.NO_PARCEL) {
        shares[parcelOf[source]] += probabilities[i];
      }
      if (i < LEADING) {
        double[] touches = new double[count];
        for (int other : sites.around(source).toArray()) {
          int parcel = parcelOf[other];
          if (parcel != Link.End.NO_PARCEL && parcel != parcelOf[source]) {
            double squared = sites.positions().squaredDistance(source, other);
            touches[parcel] = Math.max(touches[parcel], Math.exp(-squared / (2 * TOUCH * TOUCH)));
          }
        }
        for (int parcel = 0; parcel < count; parcel++) {
          shares[parcel] += probabilities[i] * touches[parcel];
        }
      }
    }
    return shares;
  }

  private double reach(Points positions, int centre) {
    double[] distances = new double[sources.length];
    Arrays.setAll(distances, i -> positions.squaredDistance(centre, sources[i]));
    double beyond = 0;
    for (int i : ArgSort.largest(distances, distances.length)) {
      beyond += probabilities[i];
      if (beyond > 1 - HELD) {
        return Math.sqrt(distances[i]);
      }
    }
    return 0;
  }
}
