package crosstalk.group;

/**
 * How a design is tested.
 *
 * @param permutations how many at most, with the observed order among them
 * @param edgeThreshold the |t| that an edge must pass to join a component
 * @param significance the largest p of a finding
 * @param share of the run's error rate that this test has. Its p over the run is divided by it, so
 *     that it holds over several tests whose shares add up to one
 * @param keepsOutliers whether the {@link OutlyingRecordings} take part
 */
public record TestSettings(
    int permutations,
    double edgeThreshold,
    double significance,
    double share,
    boolean keepsOutliers) {
  public static final TestSettings USUAL = new TestSettings(5000, 3, 0.05);

  /** For a run's only test. */
  public TestSettings(int permutations, double edgeThreshold, double significance) {
    this(permutations, edgeThreshold, significance, 1, false);
  }

  TestSettings withEdgeThreshold(double threshold) {
    return new TestSettings(permutations, threshold, significance, share, keepsOutliers);
  }

  public TestSettings withShare(double ofRun) {
    return new TestSettings(permutations, edgeThreshold, significance, ofRun, keepsOutliers);
  }
}
