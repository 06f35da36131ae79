package crosstalk.job.alltoall;

import crosstalk.connectivity.alltoall.PairCluster;
import crosstalk.connectivity.alltoall.SensorContrast;
import crosstalk.connectivity.alltoall.VoxelPairs;
import crosstalk.statistics.Percentile;
import java.util.ArrayList;
import java.util.List;

/**
 * What the driver learns of a subject's {@link SubjectClusters}: nothing for each voxel or pair.
 *
 * @param fwhm the median, in metres
 * @param uses of the active condition and the control
 */
record ClusterSummary(
    int voxels,
    double fwhm,
    List<Cluster> clusters,
    int channels,
    List<SensorContrast.Use> uses,
    List<String> warnings) {
  /** A cluster and its strongest pair, whose ends are in head coordinates and millimetres. */
  record Cluster(int sign, int pairs, float peak, double[] first, double[] second) {}

  static ClusterSummary of(SubjectClusters found) {
    List<Cluster> clusters = new ArrayList<>();
    for (PairCluster cluster : found.clusters()) {
      VoxelPairs pairs = cluster.pairs();
      double[] first = found.place(pairs.first()[0]).toArray();
      double[] second = found.place(pairs.second()[0]).toArray();
      clusters.add(new Cluster(cluster.sign(), pairs.size(), pairs.values()[0], first, second));
    }
    double fwhm = Percentile.median(found.fwhm());
    return new ClusterSummary(
        found.lattice().size(), fwhm, clusters, found.channels(), found.uses(), found.warnings());
  }

  boolean hasRecording() {
    return uses.stream().anyMatch(use -> use.epochs() > 0);
  }

  /** Whether both conditions have them. */
  boolean hasEpochs() {
    return uses.stream().allMatch(use -> use.epochs() > 0);
  }
}
