package crosstalk.parcellation;

import java.util.List;

/**
 * The limits on optimised parcels. Without them, fewer or smaller parcels would score better
 * without being better.
 *
 * @param pairs how many there are in a hemisphere
 * @param coverage the fewest vertices that they cover, in both hemispheres
 * @param leastVertices the size of the smallest
 * @param mostVertices the size of the largest left one
 */
record ParcelConstraints(int pairs, int coverage, int leastVertices, int mostVertices) {
  /**
   * Bounds on a parcel's size, over the mean, about as far apart as region growing's sizes. Without
   * them a few large parcels make up the coverage, and the rest shrink to specks.
   */
  private static final double SMALLEST = 0.2;

  private static final double LARGEST = 3;

  /** As many as these mirrored parcels, over as much cortex. */
  static ParcelConstraints toMatch(List<Parcel> parcels, Rules rules) {
    int coverage = parcels.stream().mapToInt(Parcel::size).sum();
    double mean = (double) coverage / parcels.size();
    int least = Math.max(rules.leastVertices(), (int) (SMALLEST * mean));
    return new ParcelConstraints(
        parcels.size() / 2, coverage, least, (int) (LARGEST * Math.max(mean, least)));
  }

  double meanVertices() {
    return coverage / (2.0 * pairs);
  }

  /** The nearest allowed size for a left parcel, with room for a twin that comes out smaller. */
  int allowedSize(double size) {
    return (int) Math.min(mostVertices, Math.max(leastVertices + 2, size));
  }

  boolean isCovered(List<int[]> regions, MirroredCortex cortex) {
    return regions.stream().mapToInt(cortex::coverage).sum() >= coverage;
  }
}
